package org.neo4jitem.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.neo4jitem.benchmark.planted.PlantedGraph;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** A graph put together by a test, with the groups that were planted in it. */
final class Sample {
    private record Pair(int source, int target, double weight) {}

    private final List<Pair> pairs = new ArrayList<>();
    private final List<int[]> groups = new ArrayList<>();
    private int nodeCount;
    private boolean weighted;

    static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    /** Groups of 15 to 40; the first {@code overlapping} nodes are in several, and share their edges among them. */
    static Sample planted(long seed, int nodes, int overlapping, int memberships, int degree, double mixing) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Integer> places = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            for (int i = 0; i < (node < overlapping ? memberships : 1); i++) {
                places.add(random.nextInt(places.size() + 1), node);
            }
        }
        Sample sample = new Sample();
        for (int from = 0, to; from < places.size(); from = to) {
            to = places.size() - from < 55 ? places.size() : from + random.nextInt(15, 41);
            int[] group = places.subList(from, to).stream()
                    .mapToInt(node -> node)
                    .distinct()
                    .toArray();
            double[] ends = Arrays.stream(group)
                    .mapToDouble(node -> degree * (1 - mixing) / (node < overlapping ? memberships : 1))
                    .toArray();
            double total = Arrays.stream(ends).sum();
            for (int i = 0; i < group.length; i++) {
                for (int j = 0; j < i; j++) {
                    if (random.nextDouble() < ends[i] * ends[j] / total) {
                        sample.edge(group[i], group[j]);
                    }
                }
            }
            sample.group(group);
        }
        return sample.noise(random, nodes, (int) (nodes * degree * mixing / 2));
    }

    /** With the groups of the lowest level. */
    static Sample of(PlantedGraph planted) {
        Sample sample = new Sample();
        Arrays.stream(planted.edges()).forEach(edge -> sample.edge(edge[0], edge[1]));
        Arrays.stream(planted.groups()).forEach(sample::group);
        return sample;
    }

    Sample edge(int source, int target) {
        pairs.add(new Pair(source, target, 1));
        nodeCount = Math.max(nodeCount, Math.max(source, target) + 1);
        return this;
    }

    Sample edge(int source, int target, double weight) {
        edge(source, target);
        pairs.set(pairs.size() - 1, new Pair(source, target, weight));
        weighted = true;
        return this;
    }

    Sample noise(SplittableRandom random, int nodes, int edges) {
        for (int i = 0; i < edges; i++) {
            edge(random.nextInt(nodes), random.nextInt(nodes));
        }
        return this;
    }

    Sample group(int... members) {
        groups.add(Arrays.stream(members).sorted().toArray());
        return this;
    }

    Sample clique(int... members) {
        for (int i = 0; i < members.length; i++) {
            for (int j = 0; j < i; j++) {
                edge(members[i], members[j]);
            }
        }
        return group(members);
    }

    int[][] groups() {
        return groups.toArray(int[][]::new);
    }

    Graph graph(Arena arena, Workers workers) {
        EdgeList list = new EdgeList(arena);
        pairs.forEach(pair -> list.add(pair.source(), pair.target(), pair.weight()));
        return weighted
                ? GraphBuilder.weighted(nodeCount, List.of(list), arena, workers)
                : GraphBuilder.unweighted(nodeCount, List.of(list), arena, workers);
    }

    /** Detects, and reads from the result while its memory lives. */
    <T> T detect(Settings settings, int threads, Function<Detection, T> reader) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, Monitor.NONE)) {
            return reader.apply(Detector.detect(graph(arena, workers), settings, arena, workers));
        }
    }

    void check(Settings settings, Consumer<Detection> check) {
        detect(settings, 1, detection -> {
            check.accept(detection);
            return this;
        });
    }

    /** The same edges, without the groups. */
    Sample renumbered(IntUnaryOperator numbers) {
        Sample copy = new Sample();
        pairs.forEach(
                pair -> copy.edge(numbers.applyAsInt(pair.source()), numbers.applyAsInt(pair.target()), pair.weight()));
        copy.weighted = weighted;
        return copy;
    }

    int[][] communities(Settings settings) {
        return detect(settings, 1, detection -> detection.cover().toArrays());
    }
}
