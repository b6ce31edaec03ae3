package org.neo4jitem;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.neo4jitem");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.neo4jitem.(*)..").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(SOURCE.stream().map(JavaClass::getPackageName).distinct())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .content()
                        .startsWith("/**"));
    }

    @Test
    void theAlgorithmKnowsNothingOfNeo4j() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..procedure", "..projection", "..store", "..kernel")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.neo4j..", "org.neo4jitem.kernel")
                .check(SOURCE);
    }

    @Test
    void onlyTheKernelPackageUsesInternalsOfNeo4j() {
        DescribedPredicate<JavaClass> published = JavaClass.Predicates.resideInAnyPackage(
                "org.neo4j.graphdb..", "org.neo4j.procedure..", "org.neo4j.logging", "org.neo4j.kernel.api.exceptions");
        noClasses()
                .that()
                .resideOutsideOfPackage("org.neo4jitem.kernel")
                .should()
                .dependOnClassesThat(
                        JavaClass.Predicates.resideInAPackage("org.neo4j..").and(DescribedPredicate.not(published)))
                .check(SOURCE);
    }

    @Test
    void prefetchingStaysInsideTheStructuresThatItServes() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..memory", "..collect")
                .and()
                .haveNameNotMatching(".*\\.(ReadAhead|Documents|Savings|Lookahead)")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("Prefetch")
                .check(SOURCE);
    }

    @Test
    void oneClassTouchesNativeMemory() {
        noClasses()
                .that()
                .doNotHaveFullyQualifiedName("org.neo4jitem.memory.NativeArray")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("sun.misc", "org.neo4j.internal.unsafe")
                .check(SOURCE);
    }
}
