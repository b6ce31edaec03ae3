package org.neo4jitem.search.guidance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.laws.Scene;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.rules.SizeLimits;

/** The sums that the guided start keeps for each group, against the same worked out pair by pair. */
class PlainGuidanceTest {
    private static final int[] SIZES = {20, 10, 6};
    private static final int NODES = 36;

    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(1, Monitor.NONE);
    private final PropertyGraph whole = planted();
    private final Graph graph = whole.graph();
    private final double ends =
            IntStream.range(0, NODES).mapToDouble(graph::volume).sum();

    private PropertyGraph planted() {
        Scene scene = new Scene(new SplittableRandom(1), false);
        IntStream.of(SIZES).forEach(size -> scene.addGroup(scene.addNodes(size, "Person"), "KNOWS", 0.4));
        scene.linkPairs(IntStream.range(0, NODES).toArray(), "KNOWS", 0.15);
        return scene.build(GraphOptions.DEFAULT, arena, workers);
    }

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    @Test
    void theEvidenceIsTheLikelihoodLessTheNaming() {
        ClusterFit fit = fit();
        double between = ends
                - IntStream.range(0, 3).mapToDouble(g -> links(in(g), in(g))).sum();
        double byChance = ends
                - IntStream.range(0, 3).mapToDouble(g -> chance(in(g), in(g))).sum();
        double inside = IntStream.range(0, 3).mapToDouble(g -> evidence(in(g))).sum();
        double across = links(in(0), in(2));
        double apart = evidence(in(0)) + evidence(in(2)) + across * Math.log(across / chance(in(0), in(2)));

        assertThat(fit.total()).isCloseTo(inside + between / 2 * Math.log(between / byChance), within(1e-3));
        assertThat(fit.apart(0, 2, across)).isCloseTo(apart - evidence(in(0).or(in(2))), within(1e-3));
    }

    @Test
    void theMergerThatLosesLeastIsMade() {
        int[] kept = IntStream.range(0, 3)
                .boxed()
                .sorted((a, b) -> Double.compare(lossWithout(a), lossWithout(b)))
                .mapToInt(group -> group)
                .toArray();

        Partition merged =
                new Merging(fit(), limits(), arena, workers).downTo(2).of(groups());

        assertThat(merged.members(arena, workers).toArray(merged.of(first(kept[0]))))
                .containsExactly(IntStream.range(0, NODES).filter(in(kept[0])).toArray());
    }

    @Test
    void theMeanFieldGoesHalfOfTheWayToEachNodesPosterior() {
        DoubleArray volumes = arena.doubles(NODES);
        IntStream.range(0, NODES).forEach(node -> volumes.set(node, graph.volume(node)));
        IntLists certain = ListBuilder.build(NODES, arena, workers, (worker, node, out) -> {
            out.add(groupOf(node));
            out.addFloat(1);
        });

        IntLists improved =
                new MeanField(graph, volumes, Guidance.nobody(NODES, arena), 3, arena, workers).improve(certain);

        for (int node = 0; node < NODES; node++) {
            double[] odds = odds(node);
            for (int group = 0; group < 3; group++) {
                double half = (odds[group] / Arrays.stream(odds).sum() + (group == groupOf(node) ? 1 : 0)) / 2;
                // A faint belief, of up to a hundredth, is dropped.
                assertThat(GroupScores.of(improved, node, group)).isCloseTo(half, within(0.02));
            }
        }
    }

    @Test
    void aWalkGivesEachGroupsLeadOverTheWeakest() {
        IntLists sources = ListBuilder.build(
                NODES,
                arena,
                workers,
                (worker, node, out) -> IntStream.range(0, 3)
                        .filter(group -> first(group) == node)
                        .forEach(out::add));
        double[][] plain =
                IntStream.range(0, 3).mapToObj(group -> walk(first(group), 4)).toArray(double[][]::new);

        IntLists walked = new Spreading(graph, sources, 3, arena, workers).walk(sources, 4);

        for (int node = 0; node < NODES; node++) {
            double weakest = Math.min(plain[0][node], Math.min(plain[1][node], plain[2][node]));
            for (int group = 0; group < 3; group++) {
                assertThat(GroupScores.of(walked, node, group)).isCloseTo(plain[group][node] - weakest, within(1e-6));
            }
        }
    }

    private double[] walk(int source, int steps) {
        double[] before = steps == 0 ? new double[NODES] : walk(source, steps - 1);
        return IntStream.range(0, NODES)
                .mapToDouble(node -> IntStream.range(0, NODES)
                                .mapToDouble(other -> link(node, other) * before[other])
                                .reduce(node == source ? 1 : 0, Double::sum)
                        / graph.volume(node))
                .toArray();
    }

    /** Among the groups that the node is linked to. Each rate has one edge more. */
    private double[] odds(int node) {
        double outside = ends
                - IntStream.range(0, 3).mapToDouble(g -> links(in(g), in(g))).sum();
        double pairs = ends
                * (ends
                        - IntStream.range(0, 3)
                                .mapToDouble(g -> chance(in(g), in(g)))
                                .sum());
        double background = (outside + 1) / (pairs + ends + 1);
        return IntStream.range(0, 3)
                .mapToDouble(group -> {
                    double density =
                            (links(in(group), in(group)) + 1) / (ends * chance(in(group), in(group)) + ends + 1);
                    double likelihood = IntStream.range(0, NODES)
                            .mapToDouble(other -> {
                                double rate = graph.volume(node)
                                        * graph.volume(other)
                                        * (groupOf(other) == group ? Math.max(density, background) : background);
                                return link(node, other) * Math.log(rate) - rate;
                            })
                            .sum();
                    return Math.signum(links(any -> any == node, in(group)))
                            * (SIZES[group] + 1)
                            * Math.exp(likelihood);
                })
                .toArray();
    }

    /** Of merging the two other groups. */
    private double lossWithout(int group) {
        IntPredicate a = in((group + 1) % 3);
        IntPredicate b = in((group + 2) % 3);
        return evidence(a) + evidence(b) + links(a, b) * Math.log(links(a, b) / chance(a, b)) - evidence(a.or(b));
    }

    private double evidence(IntPredicate group) {
        double size = IntStream.range(0, NODES).filter(group).count();
        return links(group, group) / 2 * Math.log(links(group, group) / chance(group, group))
                - size * Math.log(NODES / size);
    }

    private double links(IntPredicate from, IntPredicate to) {
        return IntStream.range(0, NODES)
                .filter(from)
                .mapToDouble(u -> IntStream.range(0, NODES)
                        .filter(to)
                        .mapToDouble(v -> link(u, v))
                        .sum())
                .sum();
    }

    private double chance(IntPredicate from, IntPredicate to) {
        return links(from, any -> true) * links(to, any -> true) / ends;
    }

    private double link(int u, int v) {
        return graph.arcBetween(u, v) < 0 ? 0 : graph.weight(graph.arcBetween(u, v));
    }

    private ClusterFit fit() {
        IntLists links = ListBuilder.build(NODES, arena, workers, Network.linksOf(graph));
        return ClusterFit.ofNodes(links, limits(), arena, workers).merged(groups(), arena, workers);
    }

    private SizeLimits limits() {
        return new SizeLimits(Members.of(whole), 3, Integer.MAX_VALUE);
    }

    private Partition groups() {
        IntArray parts = arena.ints(NODES);
        IntStream.range(0, NODES).forEach(node -> parts.set(node, groupOf(node)));
        return new Partition(parts, 3);
    }

    private static IntPredicate in(int group) {
        return node -> groupOf(node) == group;
    }

    private static int first(int group) {
        return Arrays.stream(SIZES, 0, group).sum();
    }

    private static int groupOf(int node) {
        return node < first(1) ? 0 : node < first(2) ? 1 : 2;
    }
}
