package org.neo4jitem.graph.property;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Gives types ids in the order in which any thread meets them, and at the end an order that follows their names. */
final class TypeNames {
    static final int LEFT_OUT = -1;

    private final GraphOptions options;
    private final List<Entry> entries = new ArrayList<>();
    private final SortedSet<String> leftOut = new TreeSet<>();
    /** Merged types are filed under whether they are directed. */
    private final Map<String, Integer> ids = new HashMap<>();

    /** One type, one property, or the types that are merged. */
    record Entry(SortedSet<String> names, boolean isProperty, boolean isDirected) {}

    TypeNames(GraphOptions options) {
        this.options = options;
    }

    synchronized int idOfType(String name) {
        if (options.leavesOut(name)) {
            leftOut.add(name);
            return LEFT_OUT;
        }
        boolean directed = options.isDirected(name);
        int id = ids.computeIfAbsent(options.equalTypes() ? String.valueOf(directed) : name, key -> {
            if (entries.size() == PropertyGraphBuilder.MAX_TYPES) {
                throw new IllegalArgumentException("The graph has more than the " + PropertyGraphBuilder.MAX_TYPES
                        + " relationship types that can be told apart. Name the types that matter, or merge them"
                        + " with typeWeights: 'equal'.");
            }
            return add(false, directed);
        });
        entries.get(id).names().add(name);
        return id;
    }

    synchronized int addProperty(String name) {
        int id = add(true, false);
        entries.get(id).names().add(name);
        return id;
    }

    synchronized Entry entry(int id) {
        return entries.get(id);
    }

    synchronized List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    /** The ids, in their final order. */
    synchronized int[] order() {
        Comparator<Entry> byName = Comparator.comparing(Entry::isProperty)
                .thenComparing(entry -> entry.names().first());
        return IntStream.range(0, entries.size())
                .boxed()
                .sorted(Comparator.comparing(entries::get, byName))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private int add(boolean isProperty, boolean isDirected) {
        entries.add(new Entry(new TreeSet<>(), isProperty, isDirected));
        return entries.size() - 1;
    }
}
