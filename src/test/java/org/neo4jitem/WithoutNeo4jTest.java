package org.neo4jitem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.CommunityNumbers;
import org.neo4jitem.call.analysis.Input;
import org.neo4jitem.call.analysis.Statistics;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.MainClasses;

/** Everything between the ends is loaded, and runs, with only the JDK and fastutil beside it. */
class WithoutNeo4jTest {
    private static final URLClassLoader BARE = new URLClassLoader(
            Stream.of(Config.class, IntArrayList.class, Scenario.class)
                    .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                    .toArray(URL[]::new),
            ClassLoader.getPlatformClassLoader());

    @AfterAll
    static void closeLoader() throws IOException {
        BARE.close();
    }

    @Test
    void neo4jIsAbsent() {
        assertThatThrownBy(() -> BARE.loadClass("org.neo4j.graphdb.Label")).isInstanceOf(ClassNotFoundException.class);
    }

    @Test
    void everyClassLinksAndInitialises() {
        assertThat(MainClasses.ALL.that(
                        DescribedPredicate.not(JavaClass.Predicates.resideInAnyPackage(ArchitectureTest.ENDS))))
                .isNotEmpty()
                .allSatisfy(type -> assertThat(
                                Class.forName(type.getName(), true, BARE).getDeclaredMethods())
                        .isNotNull());
    }

    @Test
    void aConfigLeadsToASummaryAndIds() throws ReflectiveOperationException {
        Object scenario =
                BARE.loadClass(Scenario.class.getName()).getConstructor().newInstance();

        assertThat(((Supplier<?>) scenario).get().toString())
                .startsWith("2 communities, 1 overlap, last id 1, [labelPrefix has no effect")
                .contains("name: 'two'");
    }

    /** Analyses two cliques that share a node. */
    public static final class Scenario implements Supplier<String> {
        @Override
        public String get() {
            Config config = new Config(Map.of("labelPrefix", "C", "concurrency", 2), "two");
            try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                    Workers workers = new Workers(config.concurrency(), Monitor.NONE)) {
                EdgeList edges = new EdgeList(arena);
                LongArray ids = arena.longs(11);
                for (int a = 0; a < 11; a++) {
                    ids.set(a, a);
                    for (int b = a + 1; b <= (a < 5 ? 5 : 10); b++) {
                        edges.add(a, b);
                    }
                }
                Projection projection = new Projection(
                        PropertyGraph.of(GraphBuilder.unweighted(11, List.of(edges), arena, workers)), ids, List.of());
                Analysis analysis = Analysis.of(new Input(projection, "", String::valueOf), config, arena, workers);
                Statistics statistics = Statistics.of(analysis, workers);
                return "%d communities, %d overlap, last id %d, %s, %s"
                        .formatted(
                                statistics.communityCount(),
                                statistics.counts().overlappingNodes(),
                                new CommunityNumbers(analysis, 0, arena, workers).id(0, 1),
                                analysis.warnings(),
                                analysis.toStore(arena, workers).configuration());
            }
        }
    }
}
