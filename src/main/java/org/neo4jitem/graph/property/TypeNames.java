package org.neo4jitem.graph.property;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Gives each name of a type or property an id, in the order in which any thread meets them. At the end it merges the
 * types that are to be merged, and orders all by their names.
 */
final class TypeNames {
    static final int LEFT_OUT = -1;

    private final GraphOptions options;
    private final List<Entry> entries = new ArrayList<>();
    private final SortedSet<String> leftOut = new TreeSet<>();
    private final Map<String, Integer> ids = new HashMap<>();

    /** One type, one property, or the types that are merged, with the ids of their names. */
    record Entry(SortedSet<String> names, List<Integer> ids, boolean isProperty, boolean isDirected) {}

    TypeNames(GraphOptions options) {
        this.options = options;
    }

    synchronized int idOfType(String name) {
        if (options.leavesOut(name)) {
            leftOut.add(name);
            return LEFT_OUT;
        }
        return ids.computeIfAbsent(name, key -> {
            if (entries.size() == PropertyGraphBuilder.MAX_TYPES && !options.equalTypes()) {
                throw new IllegalArgumentException("The graph has more than the " + PropertyGraphBuilder.MAX_TYPES
                        + " relationship types that can be told apart. Name the types that matter, or merge them"
                        + " with typeWeights: 'equal'.");
            }
            return add(List.of(name), false, options.isDirected(name));
        });
    }

    synchronized int addProperties(List<String> names) {
        return add(names, true, false);
    }

    synchronized List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    /** The final types, in their order. Merged types are one, or two if only some of them are directed. */
    synchronized List<Entry> types() {
        Map<Object, Entry> merged = new HashMap<>();
        for (Entry entry : entries) {
            Entry type = merged.computeIfAbsent(
                    options.equalTypes() && !entry.isProperty() ? entry.isDirected() : entry,
                    any -> new Entry(new TreeSet<>(), new ArrayList<>(), entry.isProperty(), entry.isDirected()));
            type.names().addAll(entry.names());
            type.ids().addAll(entry.ids());
        }
        return merged.values().stream()
                .sorted(Comparator.comparing(Entry::isProperty)
                        .thenComparing(entry -> entry.names().first()))
                .toList();
    }

    private int add(List<String> names, boolean isProperty, boolean isDirected) {
        entries.add(new Entry(new TreeSet<>(names), List.of(entries.size()), isProperty, isDirected));
        return entries.size() - 1;
    }
}
