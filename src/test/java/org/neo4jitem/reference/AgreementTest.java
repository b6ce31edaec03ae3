package org.neo4jitem.reference;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.detection.Settings;

/** The fast code gives exactly what the paper's formulas give, at every stage and at 1, 2 and 8 threads. */
class AgreementTest {
    private static final int GRAPHS = 20;
    private static final double[] THRESHOLDS = {0.3, 0, 0.5, 0.25, 1};

    @ParameterizedTest
    @EnumSource
    void onSmallGraphs(RandomGraph kind) {
        int seeded = 0;
        for (int seed = 0; seed < GRAPHS; seed++) {
            int nodeCount = 20 + seed * 37 % 90;
            Settings settings = published(THRESHOLDS[seed % THRESHOLDS.length], 3 + seed % 4, seed % 3 == 2 ? 2 : 20);
            String name = "%s, %d nodes, seed %d".formatted(kind, nodeCount, seed);
            Stages stages = assertAgreement(kind.generate(nodeCount, seed), settings, name);
            seeded += stages.seeds().isEmpty() ? 0 : 1;
        }
        assertThat(seeded).as("graphs that reach the EM").isGreaterThan(GRAPHS / 2);
    }

    /** Large enough for every loop to be split between threads, and for a hub to be in dozens of communities. */
    @ParameterizedTest
    @CsvSource({
        "PLANTED_OVERLAP, 900, 0.3",
        "SPARSE, 2000, 0.3",
        "HUBS, 800, 0.3",
        "HUBS, 800, 0.6",
        "CLIQUES, 600, 0.3"
    })
    void onLargeGraphs(RandomGraph kind, int nodeCount, double th) {
        Stages stages = assertAgreement(kind.generate(nodeCount, 1), published(th, 3, 20), kind.name());

        assertThat(stages.seeds()).hasSizeGreaterThan(40);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 0.6, 1})
    void onTheSampleGraphs(double th) throws IOException {
        assertAgreement(SampleGraph.karate().graph(), published(th, 3, 20), "karate");
        assertAgreement(SampleGraph.lesMiserables().graph(), published(th, 3, 20), "Les Misérables");
    }

    /** One node in three is in dozens of communities, so that most have several such hubs among their neighbours. */
    @ParameterizedTest
    @EnumSource
    void onTheVoteBesideHubs(RandomGraph kind) {
        PlainGraph graph = kind.generate(90, 1);
        SplittableRandom random = new SplittableRandom(1);
        List<Set<Integer>> memberships = IntStream.range(0, graph.nodeCount())
                .mapToObj(node -> random.ints(node % 3 == 0 ? random.nextInt(40, 90) : random.nextInt(3), 0, 200)
                        .boxed()
                        .collect(toSet()))
                .toList();
        try (FastItem item = new FastItem(graph, 2)) {
            assertThat(item.vote(memberships, 200))
                    .isEqualTo(PlainCover.vote(graph, memberships))
                    .isNotEqualTo(memberships);
        }
    }

    private static Settings published(double th, int minCommunitySize, int maxIterations) {
        return Settings.builder()
                .th(th)
                .refine(false)
                .minCommunitySize(minCommunitySize)
                .maxIterations(maxIterations)
                .build();
    }

    private static Stages assertAgreement(PlainGraph graph, Settings settings, String name) {
        Stages plain = Stages.plain(graph, settings);
        for (int threads : new int[] {1, 2, 8}) {
            try (FastItem item = new FastItem(graph, threads)) {
                Stages fast = item.stages(settings);
                String run = "%s, %d threads, %s".formatted(name, threads, settings);
                assertThat(fast.documents()).as("documents of %s", run).isEqualTo(plain.documents());
                assertThat(fast.candidates()).as("candidates of %s", run).isEqualTo(plain.candidates());
                assertThat(fast.seeds()).as("seeds of %s", run).isEqualTo(plain.seeds());
                assertThat(fast.committees()).as("committees of %s", run).isEqualTo(plain.committees());
                assertThat(fast.expansion()).as("EM of %s", run).isEqualTo(plain.expansion());
                assertThat(fast.memberships()).as("memberships of %s", run).isEqualTo(plain.memberships());
                assertThat(fast.cover()).as("cover of %s", run).isEqualTo(plain.cover());
            }
        }
        return plain;
    }
}
