package org.neo4jitem.search.records;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Excerpt;

/**
 * The members of a graph as a table of records. A <em>field</em> is a property, or a type that leads to non-members of
 * one label, of which a record shares a value or two at most. Its <em>values</em> are those nodes.
 */
final class Fields {
    static final int NONE = -1;

    private static final int PLACEHOLDER = -2;
    /** A type of which the records share more values than this, on average, is a list of interests and no field. */
    private static final double FEW_VALUES = 2;
    /** A field is fine if two records agree in it by a chance below this, or below 1 over the root of their number. */
    private static final double FINE = 0.01;
    /** A fine field is a key if a record shares its value with fewer others than this, or most with none. */
    private static final double KEY = 4;
    /** A field has this many placeholders at most, each with this many times the holders of any real value. */
    private static final int FAR = 4;
    /** A placeholder has this many holders and a tenth of the field's, or ten times as many. */
    private static final int MANY = 10;
    /** So many records that share two values are no ring, but lack both. */
    private static final int RING = 50;

    private final PropertyGraph whole;
    private final Excerpt excerpt;
    private final List<Field> fields = new ArrayList<>();
    private final IntArray fieldOfValue;
    private final IntLists holders;
    /** For each node the bits of the fields that it has, the bits of those that it shares, and its shared values. */
    private final IntLists rows;

    private final boolean isPartial;

    /** One column of the table. Its statistics leave the placeholders out. */
    static final class Field {
        final int type;
        /** The weight that the user gave it, or 1. */
        final double weight;

        final IntList values = new IntArrayList();
        final IntList placeholders = new IntArrayList();
        /** The records that have it, and those of them that share a value. */
        double records;

        double sharing;
        /** The pairs that agree in it, and the chance that two records do. */
        double pairs;

        double chance;
        boolean isFine;
        boolean isKey;

        Field(int type, double weight) {
            this.weight = weight;
            this.type = type;
        }
    }

    Fields(PropertyGraph whole, Excerpt excerpt, Arena arena, Workers workers) {
        this.whole = whole;
        this.excerpt = excerpt;
        Graph graph = whole.graph();
        holders = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
            for (long arc = graph.firstArc(node); !whole.isMember(node) && arc < graph.endArc(node); arc++) {
                if (whole.isMember(graph.neighbour(arc))) {
                    out.add(graph.neighbour(arc));
                }
            }
        });
        fieldOfValue = arena.unclearedInts(graph.nodeCount()).fill(NONE);
        isPartial = IntStream.range(0, graph.nodeCount())
                .anyMatch(node -> excerpt.unseen().applyAsLong(node) > 0);
        findFields(arena);
        fields.forEach(this::findPlaceholders);
        rows = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> appendRow(node, out));
        for (int field = 0; field < count(); field++) {
            workers.check();
            measure(field);
        }
    }

    int count() {
        return fields.size();
    }

    Field get(int field) {
        return fields.get(field);
    }

    /** The bits of the fine fields. */
    int fine() {
        return IntStream.range(0, count())
                .map(field -> get(field).isFine ? 1 << field : 0)
                .sum();
    }

    /** The field of a value that several records share, or {@link #NONE} for any other node. */
    int of(int node) {
        return holders.size(node) > 1 ? Math.max(NONE, fieldOfValue.get(node)) : NONE;
    }

    /** Whether a node is a field's value, be it a placeholder or that of one record. */
    boolean isValue(int node) {
        return fieldOfValue.get(node) != NONE;
    }

    boolean isFineValue(int node) {
        return of(node) != NONE && get(of(node)).isFine;
    }

    /** For each node the members that hold it as a value. */
    IntLists holders() {
        return holders;
    }

    /** The bits of the fields in which a node has a value. */
    int present(int node) {
        return rows.first(node);
    }

    /** The bits of the fields in which it has a value that another record has too. */
    int shared(int node) {
        return rows.get(rows.start(node) + 1);
    }

    int valueCount(int node) {
        return rows.size(node) - 2;
    }

    /** A node's shared values ascend. */
    int value(int node, int index) {
        return rows.get(rows.start(node) + 2 + index);
    }

    /** The share of the records that are in the graph, which may be an excerpt. */
    double seen() {
        return excerpt.nodeShare();
    }

    /** Whether some holders of the values were not read. Those that were are then no fair sample of the records. */
    boolean isPartial() {
        return isPartial;
    }

    /** Compares two records. */
    Agreement compare(int first, int second) {
        int agreeing = 0;
        float[] frequencies = new float[count()];
        for (int i = 0, j = 0; i < valueCount(first) && j < valueCount(second); ) {
            int value = value(first, i);
            int sign = Integer.compare(value, value(second, j));
            if (sign == 0) {
                int field = fieldOfValue.get(value);
                float frequency = (float) frequency(value);
                frequencies[field] = frequencies[field] == 0 ? frequency : Math.min(frequencies[field], frequency);
                agreeing |= 1 << field;
            }
            i += sign <= 0 ? 1 : 0;
            j += sign >= 0 ? 1 : 0;
        }
        return new Agreement(present(first) & present(second), agreeing, shared(first) & shared(second), frequencies);
    }

    /** The share of the other records that have a record's value. */
    private double frequency(int value) {
        return Math.min(1, (holdersInAll(value) - 1) * seen() / Math.max(1, get(fieldOfValue.get(value)).records - 1));
    }

    /** Of a property's value in an excerpt, the first two holders were read for being close, and the rest by chance. */
    private double holdersInAll(int value) {
        int read = holders.size(value);
        return whole.isValue(value)
                ? 2 + (read - 2) / seen()
                : read + (double) excerpt.unseen().applyAsLong(value);
    }

    private void findFields(Arena arena) {
        Graph graph = whole.graph();
        Long2ObjectMap<Field> found = new Long2ObjectAVLTreeMap<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (holders.size(node) > 0) {
                int type = whole.links()
                        .type(whole.links().first(graph.edge(graph.arcBetween(node, holders.first(node)))));
                found.computeIfAbsent(
                                (long) type * whole.labelSetCount() + whole.labelSet(node),
                                key -> new Field(
                                        type,
                                        whole.types().get(type).givenWeight().orElse(1)))
                        .values
                        .add(node);
            }
        }
        Bits holding = new Bits(graph.nodeCount(), arena);
        for (Field field : found.values()) {
            if (count() < Integer.SIZE && hasFewValues(field, holding)) {
                field.values.forEach((int value) -> fieldOfValue.set(value, count()));
                fields.add(field);
            }
        }
    }

    private boolean hasFewValues(Field field, Bits holding) {
        holding.clear();
        double records = 0;
        double shared = 0;
        for (int i = 0; i < field.values.size(); i++) {
            int value = field.values.getInt(i);
            shared += whole.graph().degree(value) > 1 ? holders.size(value) : 0;
            for (long at = holders.start(value); at < holders.end(value); at++) {
                records += 1 - holding.bit(holders.get(at));
                holding.add(holders.get(at));
            }
        }
        return shared <= FEW_VALUES * records;
    }

    /** A value such as 'none' stands out from a field that is fine without it, and is taken for a missing one. */
    private void findPlaceholders(Field field) {
        int[] sizes = field.values.intStream().map(holders::size).sorted().toArray();
        double records = IntStream.of(sizes).asDoubleStream().sum()
                + IntStream.range(0, whole.realNodeCount())
                        .filter(node -> whole.hasUnlinked(node, field.type))
                        .count();
        for (int real = Math.max(0, sizes.length - FAR); real < sizes.length; real++) {
            int least = sizes[real];
            double rest = records
                    - Arrays.stream(sizes, real, sizes.length).asDoubleStream().sum();
            double pairs = Arrays.stream(sizes, 0, real)
                    .mapToDouble(size -> size * (size - 1.0))
                    .sum();
            if (least >= FAR * (real == 0 ? 1 : sizes[real - 1])
                    && least >= MANY * Math.max(1, Math.min(MANY, records / (MANY * MANY)))
                    && isFine(pairs / (rest * rest), rest)) {
                field.values
                        .intStream()
                        .filter(value -> holders.size(value) >= least && !isOfRing(value))
                        .forEach(field.placeholders::add);
                field.placeholders.forEach((int value) -> fieldOfValue.set(value, PLACEHOLDER));
                return;
            }
        }
    }

    /** Whether a value's holders are few, and much the same as those of another value. */
    private boolean isOfRing(int value) {
        int size = holders.size(value);
        Graph graph = whole.graph();
        return size < RING
                && IntStream.of(holders.toArray(value))
                        .flatMap(node -> LongStream.range(graph.firstArc(node), graph.endArc(node))
                                .mapToInt(graph::neighbour))
                        .distinct()
                        .anyMatch(other -> other != value
                                && 3
                                                * IntStream.of(holders.toArray(value))
                                                        .filter(node -> holders.find(other, node) >= 0)
                                                        .count()
                                        > size + holders.size(other));
    }

    private static boolean isFine(double chance, double records) {
        return chance < Math.max(FINE, 1 / Math.sqrt(records));
    }

    private void appendRow(int node, IntVector out) {
        Graph graph = whole.graph();
        long start = out.extend(2);
        int present = 0;
        int shared = 0;
        if (whole.isMember(node)) {
            for (int field = 0; field < count(); field++) {
                present |= whole.hasUnlinked(node, get(field).type) ? 1 << field : 0;
            }
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int value = graph.neighbour(arc);
                present |= fieldOfValue.get(value) < 0 ? 0 : 1 << fieldOfValue.get(value);
                if (of(value) != NONE) {
                    shared |= 1 << of(value);
                    out.add(value);
                }
            }
        }
        out.values().set(start, present);
        out.values().set(start + 1, shared);
    }

    private void measure(int index) {
        Field field = get(index);
        for (int node = 0; node < whole.realNodeCount(); node++) {
            field.records += present(node) >>> index & 1;
            field.sharing += shared(node) >>> index & 1;
        }
        field.values.intStream().filter(value -> of(value) != NONE).forEach(value -> {
            field.pairs += holders.size(value) * (holders.size(value) - 1.0) / 2;
            field.chance += frequency(value) * holders.size(value) / field.records;
        });
        double records = field.records / seen();
        field.isFine = isFine(field.chance, records);
        field.isKey = field.isFine && (field.chance * records < KEY || 2 * field.sharing < field.records);
    }
}
