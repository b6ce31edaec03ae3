package org.neo4jitem.graph.numbers;

import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;

/**
 * Collects one property's values as numbers, on one thread. Whether it is a measurement or a code may show only at the
 * last node, since one float makes measurements of all its integers. So a fault is kept until that is known.
 */
public final class Measurement {
    /** The most numbers in a vector. */
    public static final int MAX_DIMENSIONS = 16_384;

    /** Integers with no more distinct values than this serve well enough as codes. */
    private static final int FEW_VALUES = 20;
    /** The most distinct values that are looked at to tell codes from measurements. */
    private static final int SEEN_VALUES = 10_000;

    private static final Pattern NAME_OF_CODE =
            Pattern.compile("(?i:(.*[_ ])?(id|no|key)|.*(code|zip|number|phone))|.*[a-z](Id|ID|No|Key)");

    private final String name;
    private final Arena scratch;
    private final IntFunction<String> nodeNames;
    private final DoubleArray scalars;
    private boolean measured;
    private boolean hasText;
    private @Nullable Vectors rows;
    private Scale scale = Scale.NUMBER;
    private int faultyNode;
    private @Nullable String fault;

    /** @param measured whether integers and text are known to be no codes */
    public Measurement(String name, boolean measured, IntFunction<String> nodeNames, Arena scratch) {
        this.name = name;
        this.measured = measured;
        this.nodeNames = nodeNames;
        this.scratch = scratch;
        scalars = scratch.doubles(0);
    }

    public String name() {
        return name;
    }

    /** Null, empty text and empty lists are missing values. */
    public void add(int node, @Nullable Object value) {
        if (value == null
                || value.equals("")
                || value.equals(List.of())
                || (value.getClass().isArray() && Array.getLength(value) == 0)) {
            return;
        }
        hasText |= value instanceof String;
        Quantity quantity = Quantity.of(value);
        measured |= quantity != null && !quantity.mayBeCode;
        if (fault == null) {
            faultyNode = node;
            fault = quantity == null
                    ? "is " + CypherText.excerpt(value) + ", but it is read as a measurement. Give every node the same"
                            + " kind of number, time, point or list of numbers, or remove it where it is unknown."
                    : store(node, quantity);
        }
        if (measured && fault != null) {
            throw new IllegalArgumentException("The property " + CypherText.literal(name) + " of the node "
                    + nodeNames.apply(faultyNode) + " " + fault);
        }
    }

    /** The numbers in a value; 0 if it can be no measurement. */
    public static int width(@Nullable Object value) {
        Quantity quantity = Quantity.of(value);
        return quantity == null ? 0 : quantity.numbers.length;
    }

    /** Whether near values count, and not only equal ones. */
    public boolean isMeasured() {
        return measured;
    }

    /** Whether there are many values, which neither their name nor a numbering from 0 or 1 shows to be codes. */
    public boolean looksMeasured() {
        if (fault != null || !scale.isScalar() || NAME_OF_CODE.matcher(name).matches()) {
            return false;
        }
        DoubleSet distinct = new DoubleOpenHashSet();
        for (int row = 0; row < count() && distinct.size() < SEEN_VALUES; row++) {
            distinct.add(scalars.get(row));
        }
        boolean isNumbering = distinct.doubleStream().allMatch(value -> value >= 0 && value <= distinct.size());
        return distinct.size() > FEW_VALUES && !isNumbering && !(hasText && scale == Scale.NUMBER);
    }

    /** Whether some values were text. */
    public boolean hasText() {
        return hasText;
    }

    /** The nodes that have a value. */
    public int count() {
        return rows == null ? 0 : rows.count();
    }

    /** One for a number or a time, one for each axis of a point, and none for a vector. */
    public List<Column> columns(int nodeCount, Arena arena) {
        if (rows == null || scale == Scale.VECTOR) {
            return List.of();
        }
        Vectors all = rows;
        if (scale.isScalar()) {
            return List.of(new Column(name, scale, all.nodes(), scalars::get, nodeCount, arena));
        }
        List<String> axes = scale == Scale.POINT ? List.of("x", "y", "z") : List.of("longitude", "latitude", "height");
        return IntStream.range(0, all.dimensions())
                .mapToObj(axis -> new Column(
                        name + "." + axes.get(axis), scale, all.nodes(), row -> all.get(row, axis), nodeCount, arena))
                .toList();
    }

    Scale scale() {
        return scale;
    }

    /** Null if no node has a value. */
    @Nullable
    Vectors vectors() {
        return rows;
    }

    /** Returns the fault, if there is one. */
    private @Nullable String store(int node, Quantity quantity) {
        int length = quantity.numbers.length;
        if (length > MAX_DIMENSIONS) {
            return "has " + length + " numbers, but at most " + MAX_DIMENSIONS + " are supported. Shorten the vectors.";
        }
        boolean isScalar = quantity.scale.isScalar();
        if (Arrays.stream(quantity.numbers).anyMatch(each -> !Double.isFinite(isScalar ? each : (float) each))) {
            return "holds NaN or infinity. Correct it, or remove it where it is unknown.";
        }
        if (rows == null) {
            scale = quantity.scale;
            rows = new Vectors(isScalar ? 0 : length, scratch);
        }
        if (!scale.isLike(quantity.scale) || (!isScalar && length != rows.dimensions())) {
            boolean alike = scale == quantity.scale;
            return (alike ? "has " + length + " numbers" : "is " + quantity.scale.noun()) + ", but that of the node "
                    + nodeNames.apply(rows.node(0)) + (alike ? " has " + rows.dimensions() : " is " + scale.noun())
                    + ". Make them alike, or remove it from one of the nodes.";
        }
        if (isScalar) {
            scalars.ensureLength(rows.count() + 1L);
            scalars.set(rows.count(), quantity.numbers[0]);
        }
        rows.add(node, axis -> quantity.numbers[axis]);
        return null;
    }
}
