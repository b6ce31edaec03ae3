package org.neo4jitem.detection;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.types.TypeFit;

/**
 * A property graph put together by a test, with the groups that were planted in it. Nodes from {@code people} on are
 * things.
 */
final class TypedSample {
    private record Link(int source, int target, String type) {}

    private final List<Link> links = new ArrayList<>();
    private final List<int[]> groups = new ArrayList<>();
    private final int people;
    private final SplittableRandom random;
    private int nodeCount;

    TypedSample(int people, long seed) {
        this.people = people;
        nodeCount = people;
        random = new SplittableRandom(seed);
    }

    SplittableRandom random() {
        return random;
    }

    TypedSample link(int source, String type, int target) {
        links.add(new Link(source, target, type));
        nodeCount = Math.max(nodeCount, Math.max(source, target) + 1);
        return this;
    }

    int newThing() {
        return nodeCount++;
    }

    TypedSample group(int... members) {
        groups.add(members);
        return this;
    }

    /** The people in random groups of one size. */
    List<int[]> deal(int size) {
        int[] order = IntArrays.shuffle(Sample.range(0, people), new Random(random.nextLong()));
        return IntStream.range(0, people / size)
                .mapToObj(i -> Arrays.copyOfRange(order, i * size, (i + 1) * size))
                .toList();
    }

    /**
     * Puts everybody in a group, whose pairs are linked with this chance, in any of the types and pointing either way.
     */
    TypedSample groups(int size, double chance, String... types) {
        for (int[] group : deal(size)) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < i; j++) {
                    if (random.nextDouble() < chance) {
                        link(group[i], types[random.nextInt(types.length)], group[j]);
                    }
                }
            }
            group(group);
        }
        return turned((source, target) -> random.nextBoolean() ? 1 : 0);
    }

    /** Turns round the links for which the test is positive. */
    TypedSample turned(IntBinaryOperator test) {
        links.replaceAll(link -> test.applyAsInt(link.source(), link.target()) > 0
                ? new Link(link.target(), link.source(), link.type())
                : link);
        return this;
    }

    TypedSample bothWays() {
        List.copyOf(links).forEach(link -> link(link.target(), link.type(), link.source()));
        return this;
    }

    TypedSample noise(String type, int count) {
        IntStream.range(0, count).forEach(i -> link(random.nextInt(people), type, random.nextInt(people)));
        return this;
    }

    /** The people of each community that has three, and what the run made of each type. */
    record Result(int[][] communities, double score, Map<String, TypeFit> types, Set<Detection.Finding> findings) {}

    PropertyGraph build(GraphOptions options, Arena arena, Workers workers) {
        PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers);
        for (int node = 0; node < nodeCount; node++) {
            builder.setLabels(node, builder.labelsOf(List.of(node < people ? "Person" : "Thing")));
        }
        LinkList list = builder.newLinks();
        links.forEach(link -> list.add(link.source(), link.target(), link.type(), 1));
        return builder.build(nodeCount, false);
    }

    Result detect(GraphOptions options, int threads) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, Monitor.NONE)) {
            PropertyGraph graph = build(options, arena, workers);
            Detection detection = Detector.detect(graph, Settings.DEFAULT, arena, workers);
            int[][] found = Arrays.stream(detection.cover().toArrays())
                    .map(members ->
                            Arrays.stream(members).filter(node -> node < people).toArray())
                    .filter(members -> members.length > 2)
                    .toArray(int[][]::new);
            Map<String, TypeFit> types = new HashMap<>();
            IntStream.range(0, graph.types().size())
                    .forEach(type -> types.put(
                            graph.types().get(type).name(), detection.types().get(type)));
            return new Result(
                    found, Similarity.of(found, groups.toArray(int[][]::new)).nmiMax(), types, detection.findings());
        }
    }
}
