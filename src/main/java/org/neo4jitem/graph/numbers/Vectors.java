package org.neo4jitem.graph.numbers;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;

/** A row of numbers for each of some nodes, in 4 off-heap bytes each. */
final class Vectors {
    static final int NO_ROW = -1;

    private final int dimensions;
    private final IntVector nodes;
    private final FloatArray numbers;

    Vectors(int dimensions, Arena arena) {
        this.dimensions = dimensions;
        nodes = new IntVector(arena);
        numbers = arena.floats(0);
    }

    void add(int node, IntToDoubleFunction numberOfAxis) {
        int row = count();
        nodes.add(node);
        numbers.ensureLength((row + 1L) * dimensions);
        for (int axis = 0; axis < dimensions; axis++) {
            set(row, axis, numberOfAxis.applyAsDouble(axis));
        }
    }

    int count() {
        return nodes.intSize();
    }

    int dimensions() {
        return dimensions;
    }

    int node(int row) {
        return nodes.get(row);
    }

    IntVector nodes() {
        return nodes;
    }

    /** For each node its row, or {@link #NO_ROW}. */
    IntArray rows(int nodeCount, Arena arena) {
        IntArray rows = arena.unclearedInts(nodeCount).fill(NO_ROW);
        for (int row = 0; row < count(); row++) {
            rows.set(node(row), row);
        }
        return rows;
    }

    float get(int row, int axis) {
        return numbers.get((long) row * dimensions + axis);
    }

    void set(int row, int axis, double number) {
        numbers.set((long) row * dimensions + axis, (float) number);
    }

    /** A copy on the heap. */
    float[] row(int row) {
        float[] copy = new float[dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            copy[axis] = get(row, axis);
        }
        return copy;
    }

    /** The same for equal rows, and otherwise as if by chance. */
    int hash(int row) {
        int hash = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            hash = HashCommon.murmurHash3(hash + Float.floatToIntBits(get(row, axis)));
        }
        return hash;
    }

    /** The squared distance from a row to a point. */
    float distance(int row, float[] point) {
        float sum = 0;
        long start = (long) row * dimensions;
        for (int axis = 0; axis < point.length; axis++) {
            float difference = numbers.get(start + axis) - point[axis];
            sum += difference * difference;
        }
        return sum;
    }

    double dot(int row, float[] point) {
        float sum = 0;
        long start = (long) row * dimensions;
        for (int axis = 0; axis < point.length; axis++) {
            sum += numbers.get(start + axis) * point[axis];
        }
        return sum;
    }

    /** Moves the mean to 0, and the furthest number to 1, so that no square overflows. False if all rows are equal. */
    boolean centre() {
        double[] sums = new double[dimensions];
        double furthest = 0;
        for (int row = 0; row < count(); row++) {
            for (int axis = 0; axis < dimensions; axis++) {
                sums[axis] += get(row, axis);
                furthest = Math.max(furthest, Math.abs((double) get(row, axis) - get(0, axis)));
            }
        }
        for (int row = 0; row < count() && furthest > 0; row++) {
            for (int axis = 0; axis < dimensions; axis++) {
                set(row, axis, (get(row, axis) - sums[axis] / count()) / furthest);
            }
        }
        return furthest > 0;
    }

    /** A copy with further axes, on which each node has random numbers that are at most so far from 0. */
    Vectors blurred(int axes, double most, Arena arena) {
        Vectors wider = new Vectors(dimensions + axes, arena);
        for (int each = 0; each < count(); each++) {
            int row = each;
            SplittableRandom random = new SplittableRandom(node(row));
            wider.add(node(row), axis -> axis < dimensions ? get(row, axis) : random.nextDouble(-most, most));
        }
        return wider;
    }

    /** Longitudes and latitudes as points on a sphere, where neither a pole nor the date line parts near places. */
    Vectors onSphere(Arena arena) {
        Vectors points = new Vectors(3, arena);
        for (int row = 0; row < count(); row++) {
            double east = Math.toRadians(get(row, 0));
            double north = Math.toRadians(get(row, 1));
            double ring = StrictMath.cos(north);
            double[] point = {ring * StrictMath.cos(east), ring * StrictMath.sin(east), StrictMath.sin(north)};
            points.add(node(row), axis -> point[axis]);
        }
        return points;
    }
}
