package org.neo4jitem.graph.property;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/** Collects the values that nodes have, on one thread, and turns those that tell something into nodes and links. */
final class PropertyValues {
    private final List<String> properties;
    private final Arena scratch;
    private final ValueTable table;
    private final IntVector nodes;
    private final IntVector values;
    private final BitSet forgotten = new BitSet();

    /** Takes the link from a real node to a value node. */
    @FunctionalInterface
    interface Sink {
        void add(int node, int valueNode, String property);
    }

    /** Takes a node with a value that no other has. */
    @FunctionalInterface
    interface LoneSink {
        void add(int node, String property);
    }

    /** The properties ascend. */
    PropertyValues(List<String> properties, Arena arena) {
        this.properties = properties;
        scratch = arena.child();
        table = new ValueTable(scratch);
        nodes = new IntVector(scratch);
        values = new IntVector(scratch);
    }

    List<String> properties() {
        return properties;
    }

    void add(int node, String property, @Nullable Object value) {
        int index = Collections.binarySearch(properties, property);
        if (index >= 0) {
            forEachElement(value, element -> addElement(node, index, element));
        }
    }

    /** Leaves out the values of a property that has turned out to be a measurement. */
    void forget(String property) {
        int index = Collections.binarySearch(properties, property);
        if (index >= 0) {
            forgotten.set(index);
        }
    }

    /** A single value, or the elements of a list or an array. Null and empty text are missing values. */
    static void forEachElement(@Nullable Object value, Consumer<Object> action) {
        Consumer<@Nullable Object> present = element -> {
            if (element != null && !"".equals(element)) {
                action.accept(element);
            }
        };
        if (value instanceof List<?> list) {
            list.forEach(present);
        } else if (value != null && value.getClass().isArray() && !(value instanceof byte[])) {
            for (int i = 0; i < Array.getLength(value); i++) {
                present.accept(Array.get(value, i));
            }
        } else {
            present.accept(value);
        }
    }

    private void addElement(int node, int property, Object value) {
        nodes.add(node);
        values.add(table.numberOf(property, normalised(property, value)));
        if (table.count() > PropertyGraphBuilder.MAX_VALUES || nodes.size() == GraphBuilder.MAX_SIZE) {
            throw new IllegalArgumentException("The nodeProperties have more than the "
                    + PropertyGraphBuilder.MAX_VALUES + " distinct values, or " + GraphBuilder.MAX_SIZE
                    + " in all, that are supported. Leave out those that few nodes share, such as ids and names.");
        }
    }

    private Object normalised(int property, Object value) {
        if (value instanceof String || value instanceof Boolean || value instanceof Long) {
            return value;
        }
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        if (value instanceof Character) {
            return value.toString();
        }
        throw new IllegalArgumentException("The property '" + properties.get(property) + "' holds "
                + (value instanceof byte[] ? "a byte array" : "a list with " + value)
                + ", which nodes can neither share nor be near in. Store one value, or a list of text or of numbers.");
    }

    /** Numbers the value nodes from {@code nodeCount} on, in an order that the values alone decide. */
    ValueNodes link(int nodeCount, NodeLabels labels, Sink sink, LoneSink alone, Arena arena, Workers workers) {
        try (scratch) {
            if (properties.isEmpty()) {
                return ValueNodes.none();
            }
            IntLists holders = holders(workers);
            for (int value = 0; value < table.count(); value++) {
                if (holders.size(value) == 1) {
                    alone.add(holders.first(value), properties.get(table.lists().first(value)));
                }
            }
            IntVector kept = new IntVector(scratch);
            List<PropertyUse> uses = choose(holders, sizesOfSets(nodeCount, labels), labels, kept, workers);
            kept.values().sort(0, kept.size(), table.lists()::compare);
            for (int number = 0; number < kept.size(); number++) {
                workers.checkNowAndThen(number);
                int value = kept.get(number);
                for (long at = holders.start(value); at < holders.end(value); at++) {
                    sink.add(
                            holders.get(at),
                            Math.addExact(nodeCount, number),
                            properties.get(table.lists().first(value)));
                }
            }
            IntLists copy = ListBuilder.build(
                    kept.intSize(),
                    arena,
                    workers,
                    (worker, number, out) -> out.addAll(table.lists(), kept.get(number)));
            return new ValueNodes(copy, uses);
        }
    }

    /** For each value the nodes that have it, each once. */
    private IntLists holders(Workers workers) {
        IntLists repeated = Grouping.group(table.count(), nodes.intSize(), scratch, workers, (from, to, groups) -> {
            for (int i = from; i < to; i++) {
                if (!forgotten.get(table.lists().first(values.get(i)))) {
                    groups.add(values.get(i), nodes.get(i));
                }
            }
        });
        nodes.close();
        values.close();
        return GraphBuilder.withoutRepeats(repeated, scratch, workers);
    }

    private static int[] sizesOfSets(int nodeCount, NodeLabels labels) {
        int[] sizes = new int[labels.setCount()];
        for (int node = 0; node < nodeCount; node++) {
            sizes[labels.set(node)]++;
        }
        return sizes;
    }

    /**
     * Keeps the values that several nodes have, but not all nodes of their labels. A property's only value, on most of
     * those nodes, is taken to be missing on the rest; on a few, it is a flag.
     */
    private List<PropertyUse> choose(
            IntLists holders, int[] sizesOfSets, NodeLabels labels, IntVector kept, Workers workers) {
        int[] distinct = new int[properties.size()];
        IntSet[] setsWith = new IntSet[properties.size()];
        Arrays.setAll(setsWith, property -> new IntOpenHashSet());
        for (int value = 0; value < table.count(); value++) {
            workers.checkNowAndThen(value);
            int property = table.lists().first(value);
            distinct[property]++;
            for (long at = holders.start(value); at < holders.end(value); at++) {
                setsWith[property].add(labels.set(holders.get(at)));
            }
        }
        int[] most = new int[properties.size()];
        Arrays.setAll(most, property -> {
            int could =
                    setsWith[property].intStream().map(set -> sizesOfSets[set]).sum();
            return distinct[property] == 1 ? could / 2 : could - 1;
        });
        int[] shared = new int[properties.size()];
        int[] telling = new int[properties.size()];
        for (int value = 0; value < table.count(); value++) {
            int property = table.lists().first(value);
            if (holders.size(value) > 1) {
                shared[property]++;
                if (holders.size(value) <= most[property]) {
                    telling[property]++;
                    kept.add(value);
                }
            }
        }
        List<PropertyUse> uses = new ArrayList<>();
        for (int property = 0; property < properties.size(); property++) {
            uses.add(
                    new PropertyUse(properties.get(property), distinct[property], shared[property], telling[property]));
        }
        return List.copyOf(uses);
    }
}
