package org.neo4jitem;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.neo4jitem.neo4j.store.Caller;
import org.neo4jitem.testing.MainClasses;

class ArchitectureTest {
    /** The packages that may know where a graph comes from and where a result goes. */
    static final String[] ENDS = {"org.neo4jitem.neo4j..", "org.neo4jitem.cli.."};

    private static final JavaClasses SOURCE = MainClasses.ALL;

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
    void subpackagesHaveNoCycles() {
        slices().matching("org.neo4jitem.(*).(*)..").should().beFreeOfCycles().check(SOURCE);
        slices().matching("org.neo4jitem.(*).(*).(*)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void noTwoClassesHaveOneName() {
        assertThat(SOURCE.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .filteredOn(name -> !name.equals("package-info"))
                .doesNotHaveDuplicates();
    }

    @Test
    void thePartsOfTheStoreTakeOnlyValuesFromItsTop() {
        noClasses()
                .that()
                .resideInAPackage("..neo4j.store.*")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.neo4jitem.neo4j.store")
                        .and(DescribedPredicate.not(JavaClass.Predicates.belongToAnyOf(Caller.class))))
                .check(SOURCE);
    }

    @Test
    void onlyTheEndsKnowOfNeo4j() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ENDS)
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.neo4j..")
                        .or(JavaClass.Predicates.resideInAnyPackage(ENDS)))
                .check(SOURCE);
    }

    @Test
    void theCommandLineUsesTheDriverAndNothingOfTheServer() {
        noClasses()
                .that()
                .resideInAPackage("org.neo4jitem.cli..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "org.neo4j..", "..procedure..", "..kernel..")
                        .and(DescribedPredicate.not(JavaClass.Predicates.resideInAPackage("org.neo4j.driver.."))))
                .check(SOURCE);
    }

    @Test
    void onlyTheKernelPackageUsesInternalsOfNeo4j() {
        DescribedPredicate<JavaClass> published = JavaClass.Predicates.resideInAnyPackage(
                "org.neo4j.graphdb..", "org.neo4j.procedure..", "org.neo4j.logging", "org.neo4j.kernel.api.exceptions");
        noClasses()
                .that()
                .resideOutsideOfPackages("org.neo4jitem.neo4j.kernel", "org.neo4jitem.cli..")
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
