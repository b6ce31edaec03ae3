package org.neo4jitem.cover.portrait;

import it.unimi.dsi.fastutil.ints.Int2IntAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.neo4jitem.graph.numbers.Column;
import org.neo4jitem.graph.numbers.Scale;
import org.neo4jitem.graph.property.Descriptions;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/** Compares communities with all nodes that can be members, by the graph's {@link Descriptions}. For any thread. */
final class PropertyTraits {
    private final PropertyGraph graph;
    private final Descriptions descriptions;
    private final List<Split> splits = new ArrayList<>();
    private final IntArray holders;
    /** For each property, the members of each label set that has it, and 0 for the others. */
    private final Map<String, int[]> candidates = new HashMap<>();

    /** A column's median, and the shares of its values that are below and above that. */
    private record Split(Column column, double median, double below, double above) {}

    PropertyTraits(PropertyGraph graph, Arena arena, Workers workers) {
        this.graph = graph;
        descriptions = graph.descriptions();
        for (Column column : descriptions.columns()) {
            workers.check();
            addSplit(column, arena);
        }
        holders = arena.ints(descriptions.valueCount());
        int[] sizes = new int[graph.labelSetCount()];
        IntStream all = IntStream.range(0, holders.length() == 0 ? 0 : graph.realNodeCount());
        all.filter(graph::isMember).forEach(node -> {
            workers.checkNowAndThen(node);
            sizes[graph.labelSet(node)]++;
            descriptions.forEachValue(node, value -> {
                holders.add(value, 1);
                int[] sets = candidates.computeIfAbsent(descriptions.property(value), key -> new int[sizes.length]);
                sets[graph.labelSet(node)] = 1;
            });
        });
        candidates.values().forEach(sets -> Arrays.setAll(sets, set -> sets[set] * sizes[set]));
    }

    /** The most telling first. */
    List<PropertyTrait> of(IntLists members, int community) {
        if (splits.isEmpty() && candidates.isEmpty()) {
            return List.of();
        }
        int[] nodes = members.toArray(community);
        List<PropertyTrait> traits = new ArrayList<>();
        splits.forEach(split -> addNumber(split, nodes, traits));
        addValues(nodes, traits);
        return traits.stream()
                .sorted(Comparator.comparingDouble(PropertyTrait::divergence).reversed())
                .limit(Portraits.TRAITS)
                .toList();
    }

    private void addSplit(Column column, Arena arena) {
        try (IntVector members = new IntVector(arena)) {
            IntStream.range(0, column.count())
                    .map(column::holder)
                    .filter(graph::isMember)
                    .forEach(members::add);
            int count = members.intSize();
            if (count > 0) {
                IntToDoubleFunction values = rank -> column.of(members.get(rank));
                double median = median(values, count);
                splits.add(new Split(
                        column, median, share(values, count, median, false), share(values, count, median, true)));
            }
        }
    }

    private static void addNumber(Split split, int[] nodes, List<PropertyTrait> traits) {
        Column column = split.column();
        double[] values = IntStream.of(nodes)
                .filter(column::has)
                .mapToDouble(column::of)
                .sorted()
                .toArray();
        double median = values.length == 0 ? split.median() : median(rank -> values[rank], values.length);
        if (median == split.median()) {
            return;
        }
        boolean above = median > split.median();
        double share = share(rank -> values[rank], values.length, split.median(), above);
        double lift = share / (above ? split.above() : split.below());
        if (Distinction.isTrait(share, lift, values.length)) {
            Scale scale = column.scale();
            String side = column.name() + " " + scale.side(above);
            String name = side + " (median " + scale.text(median) + ", against " + scale.text(split.median()) + ")";
            traits.add(new PropertyTrait(name, side, share, lift, scale.value(median), scale.value(split.median())));
        }
    }

    private void addValues(int[] nodes, List<PropertyTrait> traits) {
        Int2IntAVLTreeMap counts = new Int2IntAVLTreeMap();
        Int2IntAVLTreeMap labelSets = new Int2IntAVLTreeMap();
        for (int node : nodes) {
            labelSets.addTo(graph.labelSet(node), 1);
            descriptions.forEachValue(node, value -> counts.addTo(value, 1));
        }
        for (Int2IntMap.Entry entry : counts.int2IntEntrySet()) {
            String property = descriptions.property(entry.getIntKey());
            int[] sets = candidates.getOrDefault(property, new int[0]);
            int could = labelSets
                    .keySet()
                    .intStream()
                    .filter(set -> sets[set] > 0)
                    .map(labelSets)
                    .sum();
            double share = (double) entry.getIntValue() / could;
            double lift = share * IntStream.of(sets).sum() / holders.get(entry.getIntKey());
            if (entry.getIntValue() > 1 && Distinction.isTrait(share, lift, could)) {
                Object value = descriptions.value(entry.getIntKey());
                traits.add(new PropertyTrait(
                        property + ": " + value, Portraits.shortName(property, value), share, lift, null, null));
            }
        }
    }

    private static double median(IntToDoubleFunction ascending, int count) {
        return ascending.applyAsDouble((count - 1) / 2) / 2 + ascending.applyAsDouble(count / 2) / 2;
    }

    private static double share(IntToDoubleFunction values, int count, double border, boolean above) {
        return (double) IntStream.range(0, count)
                        .mapToDouble(values)
                        .filter(value -> above ? value > border : value < border)
                        .count()
                / count;
    }
}
