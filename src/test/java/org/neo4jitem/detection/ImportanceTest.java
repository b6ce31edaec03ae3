package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** The importances against the formula in the reference, worked out edge by edge. */
class ImportanceTest {
    static List<Settings> settings() {
        return List.of(Settings.DEFAULT, Settings.PUBLISHED, QualityTest.SMC);
    }

    @ParameterizedTest
    @MethodSource("settings")
    void everyKindOfGraphHasTheValuesOfTheFormula(Settings settings) {
        int communities = 0;
        for (int seed = 0; seed < Shapes.KINDS; seed++) {
            communities += assertFormula(Shapes.of(seed, 120), settings);
        }
        assertThat(communities).isGreaterThan(Shapes.KINDS);
    }

    @Test
    void soHaveOverlappingCliquesThatFillSeveralWordsOfBits() {
        Sample sample = new Sample().clique(Sample.range(0, 70)).clique(Sample.range(60, 140));
        sample.noise(new SplittableRandom(1), 140, 100);

        assertThat(assertFormula(sample.renumbered(node -> node * 37 % 140), Settings.DEFAULT))
                .isGreaterThan(1);
    }

    /** Returns the number of communities. */
    private static int assertFormula(Sample sample, Settings settings) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            Graph graph = sample.graph(arena, workers);
            Detection detection = Detector.detect(graph, settings, arena, workers);
            Cover cover = detection.cover();
            IntArray explained = detection.edgeCommunities(arena, workers);
            DoubleArray importances = detection.importances(arena, workers);
            for (int index = 0; index < cover.communityCount(); index++) {
                int community = index;
                double[] odds = Arrays.stream(cover.members().toArray(community))
                        .mapToDouble(node -> odds(node, community, graph, explained))
                        .toArray();
                double sum = Arrays.stream(odds).sum();
                assertThat(LongStream.range(cover.firstMember(community), cover.endMember(community))
                                .mapToDouble(member -> importances.get(cover.membership(member)))
                                .toArray())
                        .containsExactly(
                                Arrays.stream(odds).map(each -> each / sum).toArray(), within(1e-12));
            }
            return cover.communityCount();
        }
    }

    private static double odds(int node, int community, Graph graph, IntArray explained) {
        int own = 0;
        int other = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (explained.get(edge) >= 0
                    && isAt(node, graph.source(edge), graph)
                    && isAt(node, graph.target(edge), graph)) {
                own += explained.get(edge) == community ? 1 : 0;
                other += explained.get(edge) == community ? 0 : 1;
            }
        }
        return Math.max(1.0, own) / (other + 1);
    }

    private static boolean isAt(int node, int end, Graph graph) {
        return node == end || graph.arcBetween(node, end) >= 0;
    }
}
