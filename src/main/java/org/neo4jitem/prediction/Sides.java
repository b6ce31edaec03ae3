package org.neo4jitem.prediction;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/**
 * The two sides that labels do not show, as in an edge list of people and films. A connected part has sides only if it
 * is too large and has too many cycles for that to be chance, and a few stray links do not take them away.
 */
final class Sides {
    /** No side, the first and the second. */
    static final int COUNT = 3;

    private static final int LEAST_SIDE = 5;
    private static final int LEAST_CYCLES = 16;
    private static final int CYCLES_PER_STRAY = 20;
    private static final int SWEEPS = 2;

    private final Arcs arcs;
    /** 1 or -1 for the sides, and 0 for none. */
    private final IntArray signs;

    /** The arcs must run both ways. */
    Sides(Arcs arcs, Arena arena, Workers workers) {
        this.arcs = arcs;
        signs = arena.ints(arcs.nodeCount());
        try (Arena scratch = arena.child()) {
            Growth growth = new Growth(scratch, workers);
            for (int root = 0; root < arcs.nodeCount(); root++) {
                if (!growth.placed.contains(root)) {
                    settle(growth.from(root), workers);
                }
            }
        }
    }

    /** Below {@link #COUNT}, and 0 for a node on no side. */
    int of(int node) {
        return Math.floorMod(signs.get(node), COUNT);
    }

    /** Lets each node in turn change sides, and takes the sides away again unless they hold. */
    private void settle(IntVector part, Workers workers) {
        long arcCount = 0;
        long strayArcs = 0;
        int firstSide = 0;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < part.size(); i++) {
                workers.checkNowAndThen(i);
                int node = part.get(i);
                int lean = lean(node);
                signs.set(node, lean > 0 ? -1 : 1);
                if (sweep == SWEEPS - 1) {
                    arcCount += arcs.degree(node);
                    strayArcs += (arcs.degree(node) - Math.abs(lean)) / 2;
                    firstSide += lean > 0 ? 0 : 1;
                }
            }
        }
        long cycles = arcCount / 2 - part.size() + 1;
        if (Math.min(firstSide, part.size() - firstSide) < LEAST_SIDE
                || cycles < Math.max(LEAST_CYCLES, CYCLES_PER_STRAY * strayArcs / 2)) {
            for (int i = 0; i < part.size(); i++) {
                signs.set(part.get(i), 0);
            }
        }
    }

    private int lean(int node) {
        int sum = 0;
        for (long arc = arcs.first(node), end = arcs.end(node); arc < end; arc++) {
            sum += signs.get(arcs.neighbour(arc));
        }
        return sum;
    }

    /**
     * Gives a connected part its first sides. A node that two links agree on goes before any that only one speaks for,
     * so that a stray link does not turn a whole region round.
     */
    private final class Growth {
        private final Workers workers;
        private final Bits placed;
        private final IntArray leans;
        private final IntVector part;
        private final IntVector sure;
        private final IntVector unsure;

        Growth(Arena arena, Workers workers) {
            this.workers = workers;
            placed = new Bits(arcs.nodeCount(), arena);
            leans = arena.ints(arcs.nodeCount());
            part = new IntVector(arena);
            sure = new IntVector(arena);
            unsure = new IntVector(arena);
        }

        IntVector from(int root) {
            part.clear();
            sure.clear();
            unsure.clear();
            unsure.add(root);
            for (long nextSure = 0, nextUnsure = 0; nextUnsure < unsure.size(); ) {
                int node = nextSure < sure.size() ? sure.get(nextSure++) : unsure.get(nextUnsure++);
                if (!placed.contains(node)) {
                    place(node);
                }
            }
            return part;
        }

        private void place(int node) {
            workers.checkNowAndThen(part.size());
            part.add(node);
            placed.add(node);
            signs.set(node, leans.get(node) > 0 ? -1 : 1);
            for (long arc = arcs.first(node), end = arcs.end(node); arc < end; arc++) {
                int other = arcs.neighbour(arc);
                if (!placed.contains(other)) {
                    int before = leans.get(other);
                    leans.set(other, before + signs.get(node));
                    if (before == 0 || before == signs.get(node)) {
                        (before == 0 ? unsure : sure).add(other);
                    }
                }
            }
        }
    }
}
