package org.neo4jitem.laws;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** A property graph that a test puts together and then changes, with the groups that were planted in it. */
public final class Scene {
    /** One relationship. */
    public record Link(int source, int target, String type, double weight) {}

    public final SplittableRandom random;
    public final List<List<String>> labels = new ArrayList<>();
    public final List<Link> links = new ArrayList<>();
    public final List<int[]> groups = new ArrayList<>();
    /** The values of the property {@code known}. */
    public final Map<Integer, String> known = new TreeMap<>();

    public final boolean weighted;

    public Scene(SplittableRandom random, boolean weighted) {
        this.random = random;
        this.weighted = weighted;
    }

    public int size() {
        return labels.size();
    }

    /** From {@code least} to {@code most}. */
    public int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    public String anyOf(String... names) {
        return names[random.nextInt(names.length)];
    }

    public int[] addNodes(int count, String label) {
        IntStream.range(0, count).forEach(i -> labels.add(List.of(label)));
        return IntStream.range(size() - count, size()).toArray();
    }

    public void link(int source, String type, int target) {
        links.add(new Link(source, target, type, weighted ? between(2, 5) : 1));
    }

    /** Links each pair with a chance. */
    public void linkPairs(int[] nodes, String type, double chance) {
        for (int i = 0; i < nodes.length; i++) {
            for (int j = 0; j < i; j++) {
                if (random.nextDouble() < chance) {
                    link(nodes[i], type, nodes[j]);
                }
            }
        }
    }

    public void addGroup(int[] nodes, String type, double chance) {
        linkPairs(nodes, type, chance);
        groups.add(nodes);
    }

    public void linkAtRandom(int[] sources, String type, int[] targets, int count) {
        for (int i = 0; i < count; i++) {
            link(sources[random.nextInt(sources.length)], type, targets[random.nextInt(targets.length)]);
        }
    }

    /** Some nodes in random parts of one size. */
    public List<int[]> deal(int[] nodes, int size) {
        int[] order = IntArrays.shuffle(nodes.clone(), new Random(random.nextLong()));
        return IntStream.range(0, nodes.length / size)
                .mapToObj(part -> Arrays.copyOfRange(order, part * size, (part + 1) * size))
                .toList();
    }

    /** Adds the nodes and links of a scene, which may be this one, with its weights multiplied. */
    public void addCopy(Scene other, int nodes, int linkCount, UnaryOperator<String> names, double factor) {
        int offset = size();
        for (int node = 0; node < nodes; node++) {
            labels.add(other.labels.get(node).stream().map(names).toList());
        }
        for (Link link : List.copyOf(other.links.subList(0, linkCount))) {
            links.add(new Link(
                    link.source() + offset, link.target() + offset, names.apply(link.type()), link.weight() * factor));
        }
    }

    /** The same nodes with the links of one type. */
    public Scene only(String type) {
        Scene part = new Scene(random, weighted);
        part.labels.addAll(labels);
        links.stream().filter(link -> link.type().equals(type)).forEach(part.links::add);
        return part;
    }

    public PropertyGraph build(GraphOptions options, Arena arena, Workers workers) {
        PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers);
        for (int node = 0; node < size(); node++) {
            builder.setLabels(node, builder.labelsOf(labels.get(node)));
        }
        known.forEach((node, value) -> builder.addValue(node, "known", value));
        LinkList list = builder.newLinks();
        links.forEach(link -> list.add(link.source(), link.target(), link.type(), link.weight()));
        return builder.build(size(), weighted);
    }

    public int[][] communities() {
        return communities(GraphOptions.DEFAULT);
    }

    public int[][] communities(GraphOptions options) {
        return detect(options, detection -> detection.cover().toArrays());
    }

    public <T> T detect(GraphOptions options, Function<Detection, T> reader) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            return reader.apply(Detector.detect(build(options, arena, workers), Settings.DEFAULT, arena, workers));
        }
    }

    /** A warm start from some communities, after the links of some nodes have changed. */
    public <T> T resume(int[][] earlier, IntPredicate changed, Function<Detection, T> reader) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            IntLists members = ListBuilder.build(
                    earlier.length,
                    arena,
                    workers,
                    (worker, each, out) -> IntStream.of(earlier[each]).forEach(out::add));
            Bits open = new Bits(size(), arena);
            IntStream.range(0, size()).filter(changed).forEach(open::add);
            EarlierResult stored = new EarlierResult(
                    members.transpose(size(), arena, workers),
                    earlier.length,
                    List.of(),
                    false,
                    false,
                    Optional.of(open));
            PropertyGraph graph = build(GraphOptions.DEFAULT, arena, workers);
            return reader.apply(Detector.resume(graph, Settings.DEFAULT, stored, arena, workers));
        }
    }

    /** The F1 of some communities against the planted groups, among the nodes of those. */
    public double score(int[][] communities) {
        Set<Integer> planted =
                groups.stream().flatMapToInt(Arrays::stream).boxed().collect(Collectors.toSet());
        int[][] cut = Arrays.stream(communities)
                .map(members -> Arrays.stream(members).filter(planted::contains).toArray())
                .filter(members -> members.length > 1)
                .toArray(int[][]::new);
        return Similarity.of(cut, groups.toArray(int[][]::new)).f1();
    }
}
