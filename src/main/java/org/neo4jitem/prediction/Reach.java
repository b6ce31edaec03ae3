package org.neo4jitem.prediction;

import java.util.Arrays;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/**
 * The nodes that walks from one node have reached, numbered in the order they came, with a sum for each in every
 * <em>channel</em>. Clearing costs only what was used. For one thread; 4 off-heap bytes for each node of the graph.
 */
final class Reach {
    private static final float[] UNUSED = new float[0];

    /** Each node's slot. Slot 0 stands for all that were not reached, and its sums stay 0. */
    private final IntArray slots;

    private final float[][] sums;
    /** For each channel, the slot after the last that may hold something. */
    private final int[] ends;

    private int[] nodes = new int[Long.SIZE];
    private int end = 1;

    Reach(int nodeCount, int channels, Arena arena) {
        slots = arena.ints(nodeCount);
        sums = new float[channels][];
        Arrays.fill(sums, UNUSED);
        ends = new int[channels];
    }

    /** A channel's sums by slot, with room for this many more nodes. Valid until it is asked for again. */
    float[] writing(int channel, int more) {
        int needed = end + more + 1;
        if (nodes.length < needed) {
            nodes = Arrays.copyOf(nodes, 2 * needed);
        }
        if (sums[channel].length < needed) {
            sums[channel] = Arrays.copyOf(sums[channel], nodes.length);
        }
        ends[channel] = needed;
        return sums[channel];
    }

    /** The node's slot, which is made if it has none. Without a branch on that, which would be unpredictable. */
    int open(int node) {
        int known = slots.get(node);
        int isNew = (known - 1) >>> 31;
        int slot = known + isNew * end;
        end += isNew;
        nodes[slot] = node;
        slots.set(node, slot);
        return slot;
    }

    /** Adds an amount, times the arc's weight, to each neighbour of a node, or to a sample that the salt chooses. */
    void spread(Arcs arcs, int node, float amount, int channel, int salt) {
        int stride = arcs.strideThrough(node);
        float[] values = writing(channel, arcs.degree(node) / stride + 1);
        for (long arc = arcs.first(node) + salt % stride, last = arcs.end(node); arc < last; arc += stride) {
            values[open(arcs.neighbour(arc))] += amount * arcs.weight(arc);
        }
    }

    int slot(int node) {
        return slots.get(node);
    }

    int node(int slot) {
        return nodes[slot];
    }

    /** The slot after the last. The first is 1. */
    int end() {
        return end;
    }

    /** The slot after the last that may have a sum in a channel. */
    int end(int channel) {
        return Math.min(end, ends[channel]);
    }

    float sum(int channel, int slot) {
        return slot < ends[channel] ? sums[channel][slot] : 0;
    }

    void clear() {
        for (int slot = 1; slot < end; slot++) {
            slots.set(nodes[slot], 0);
        }
        for (int channel = 0; channel < sums.length; channel++) {
            Arrays.fill(sums[channel], 0, end(channel), 0);
            ends[channel] = 0;
        }
        end = 1;
    }
}
