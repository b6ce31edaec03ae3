package org.neo4jitem.cli.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.Arena;

/** The labels and the properties of a graph's nodes, which are numbered from 0. */
public final class Nodes {
    private final Arena arena;
    private final Repeating<List<String>> labels;
    private final Map<String, Values> properties = new LinkedHashMap<>();
    private int count;

    public Nodes(Arena arena) {
        this.arena = arena;
        this.labels = new Repeating<>(arena);
    }

    /** Returns the new node's number. */
    public int add(List<String> itsLabels) {
        labels.set(count, itsLabels);
        return count++;
    }

    /** Gives the node that was added last a property, unless the value is null. */
    public void put(String key, @Nullable Object value) {
        if (value != null) {
            properties.computeIfAbsent(key, unused -> new Values(arena)).set(count - 1, value);
        }
    }

    public int count() {
        return count;
    }

    public List<String> labels(int node) {
        return labels.get(node);
    }

    /** An index into {@link #labelSets}. */
    public int labelSet(int node) {
        return labels.number(node);
    }

    /** The combinations of labels that occur. */
    public List<List<String>> labelSets() {
        return labels.distinct();
    }

    /** The keys that some node has. */
    public List<String> keys() {
        return List.copyOf(properties.keySet());
    }

    public @Nullable Object property(int node, String key) {
        Values values = properties.get(key);
        return values == null ? null : values.get(node);
    }
}
