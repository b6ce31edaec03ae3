package org.neo4jitem.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** The paper's SMC agrees with a plain one that tries every node at every step. */
class ConductanceTest {
    private static final Settings SMC = Settings.builder()
            .expansion(Settings.Expansion.CONDUCTANCE)
            .refine(false)
            .build();

    @ParameterizedTest
    @EnumSource
    void agreesWithThePlainGreedyGrowth(RandomGraph kind) {
        int communities = 0;
        for (int seed = 0; seed < 6; seed++) {
            PlainGraph graph = kind.generate(30 + 10 * seed, seed);
            try (FastItem item = new FastItem(graph, 1);
                    Arena arena = new Arena(MemoryBudget.UNLIMITED);
                    Workers workers = new Workers(2, Monitor.NONE)) {
                int[][] fast = Detector.detect(item.graph(), SMC, arena, workers)
                        .cover()
                        .toArrays();
                assertThat(Arrays.stream(fast).map(Arrays::toString))
                        .containsExactlyInAnyOrderElementsOf(
                                plain(graph).stream().map(Set::toString).toList());
                communities += fast.length;
            }
        }
        assertThat(communities).isPositive();
    }

    private static List<Set<Integer>> plain(PlainGraph graph) {
        List<Set<Integer>> kept = new ArrayList<>();
        for (Edge seed : Stages.plain(graph, Settings.PUBLISHED).seeds()) {
            if (kept.stream().noneMatch(other -> other.containsAll(graph.document(seed)))) {
                Set<Integer> grown = grow(graph, new TreeSet<>(graph.document(seed)));
                if (kept.stream().noneMatch(other -> areNearDuplicates(grown, other))) {
                    kept.add(grown);
                }
            }
        }
        return kept;
    }

    private static boolean areNearDuplicates(Set<Integer> first, Set<Integer> second) {
        return first.stream().filter(second::contains).count() >= 0.75 * Math.min(first.size(), second.size());
    }

    private static Set<Integer> grow(PlainGraph graph, Set<Integer> members) {
        Set<Integer> best = members;
        double bestFitness = fitness(graph, members);
        for (int node = 0; node < graph.nodeCount(); node++) {
            Set<Integer> larger = new TreeSet<>(members);
            larger.add(node);
            double fitness = fitness(graph, larger);
            if (fitness > bestFitness) {
                best = larger;
                bestFitness = fitness;
            }
        }
        return best.equals(members) ? members : grow(graph, best);
    }

    private static double fitness(PlainGraph graph, Set<Integer> members) {
        long inner = members.stream()
                .flatMap(node -> graph.neighbours(node).stream())
                .filter(members::contains)
                .count();
        return (double) inner / members.stream().mapToInt(graph::degree).sum();
    }
}
