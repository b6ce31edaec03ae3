package org.neo4jitem.cli.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;
import org.neo4j.driver.types.Point;
import org.neo4jitem.graph.numbers.Place;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;

/** The labels and the properties of a graph's nodes, which are numbered from 0. */
public final class Nodes {
    private final Arena arena;
    private final List<List<String>> labelSets = new ArrayList<>();
    private final Map<List<String>, Integer> numberOfSet = new HashMap<>();
    private final IntVector sets;
    private final Map<String, Values> properties = new LinkedHashMap<>();

    public Nodes(Arena arena) {
        this.arena = arena;
        this.sets = new IntVector(arena);
    }

    /** Returns the new node's number. */
    public int add(List<String> itsLabels) {
        if (numberOfSet.putIfAbsent(itsLabels, labelSets.size()) == null) {
            labelSets.add(itsLabels);
        }
        sets.add(numberOfSet.getOrDefault(itsLabels, 0));
        return count() - 1;
    }

    /** Gives the node that was added last a property, unless the value is null. */
    public void put(String key, @Nullable Object value) {
        if (value != null) {
            properties.computeIfAbsent(key, unused -> new Values(arena)).set(count() - 1, value);
        }
    }

    public int count() {
        return sets.intSize();
    }

    public List<String> labels(int node) {
        return labelSets.get(sets.get(node));
    }

    /** An index into {@link #labelSets}. */
    public int labelSet(int node) {
        return sets.get(node);
    }

    /** The combinations of labels that occur. */
    public List<List<String>> labelSets() {
        return Collections.unmodifiableList(labelSets);
    }

    /** The keys that some node has. */
    public List<String> keys() {
        return List.copyOf(properties.keySet());
    }

    /** A property as a graph takes it, which knows nothing of the driver. */
    public @Nullable Object evidence(int node, String key) {
        Object given = property(node, key);
        Object value = given instanceof Value typed ? typed.asObject() : given;
        if (value instanceof Point point) {
            return Double.isNaN(point.z())
                    ? Place.of(point.srid(), point.x(), point.y())
                    : Place.of(point.srid(), point.x(), point.y(), point.z());
        }
        return value;
    }

    public @Nullable Object property(int node, String key) {
        Values values = properties.get(key);
        return values == null ? null : values.get(node);
    }
}
