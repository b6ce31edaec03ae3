package org.neo4jitem.search.guidance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.MemoryEstimate;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

/** Nodes that are known to be in several groups, which makes the groups' communities small, alike or nested. */
class KnownListsTest {
    @Test
    void onlyTheCommunityOfAValueIsSmallOrRepeatedOrInPieces() {
        for (int seed = 0; seed < Integer.getInteger("histories", 300); seed++) {
            try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                    Workers workers = new Workers(1, Monitor.NONE)) {
                SplittableRandom random = new SplittableRandom(seed);
                PropertyGraph graph = graph(
                        random,
                        random.nextInt(3, 10),
                        random.nextDouble(0.3, 1.3),
                        random.nextInt(2, 7),
                        0.35,
                        arena,
                        workers);
                Detection found = Detector.detect(graph, Settings.DEFAULT, arena, workers);
                int[][] communities = found.cover().toArrays();
                Set<Object> values = new HashSet<>();
                for (int community = 0; community < communities.length; community++) {
                    int[] members = communities[community];
                    Object value = found.seedValues().of(community);
                    String story = "seed " + seed + ": " + Arrays.toString(members) + " of "
                            + Arrays.deepToString(communities);
                    if (value == null) {
                        assertThat(members).as(story).hasSizeGreaterThan(2);
                        assertThat(Arrays.stream(communities).filter(other -> Arrays.equals(other, members)))
                                .as(story)
                                .hasSize(1);
                        assertThat(isConnected(graph.graph(), members))
                                .as(story)
                                .isTrue();
                    } else {
                        values.add(value);
                    }
                }
                assertThat(values)
                        .as("seed %d", seed)
                        .hasSize(graph.known().orElseThrow().groupCount());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "150,0.04,40,0.5,false",
        "150,0.04,40,0.5,true",
        "200,0.02,600,0.02,false",
        "100,0.3,40,0.2,false",
        "60,0,600,0.2,false"
    })
    void theEstimateHoldsThePeak(int nodes, double density, int values, double chance, boolean seededOnly) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(2, Monitor.NONE)) {
            PropertyGraph graph = graph(new SplittableRandom(1), nodes, density, values, chance, arena, workers);
            Settings settings = Settings.builder().seededOnly(seededOnly).build();
            MemoryEstimate estimate = MemoryEstimate.of(graph, settings, 2);
            Detector.detect(graph, settings, arena, workers);

            assertThat(arena.peakBytes()).isBetween(estimate.bytesMin(), estimate.bytesMax());
        }
    }

    private static PropertyGraph graph(
            SplittableRandom random,
            int nodes,
            double density,
            int values,
            double chance,
            Arena arena,
            Workers workers) {
        PropertyGraphBuilder builder = new PropertyGraphBuilder(Options.of("seedProperty", "teams"), arena, workers);
        LinkList links = builder.newLinks();
        for (int node = 0; node < nodes; node++) {
            builder.addValue(
                    node,
                    "teams",
                    IntStream.range(0, values)
                            .filter(any -> random.nextDouble() < chance)
                            .toArray());
            for (int other = 0; other < node; other++) {
                links.add(node, other, "KNOWS", random.nextDouble() < density ? 1 : 0);
            }
        }
        return builder.build(nodes, false);
    }

    private static boolean isConnected(Graph graph, int[] members) {
        Set<Integer> reached = new HashSet<>(Set.of(members[0]));
        for (int round = 0; round < members.length; round++) {
            IntStream.of(members)
                    .filter(node -> reached.stream().anyMatch(other -> graph.arcBetween(node, other) >= 0))
                    .forEach(reached::add);
        }
        return reached.size() == members.length;
    }
}
