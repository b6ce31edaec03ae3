package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.HashCommon;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.parallel.Workers;

/** For each node, about the share of the pairs of its targets that are linked: whether it brings them together. */
final class Closure {
    /** A node's pairs are sampled, this many for each of its links. */
    private static final int PAIRS_PER_LINK = 2;

    private static final int MOST_PAIRS = 128;

    private final FloatArray shares;

    Closure(Arcs arcs, LocalityOrder order, Arena arena, Workers workers) {
        shares = arena.floats(arcs.nodeCount());
        workers.forRanges(order.size(), (worker, from, to) -> {
            for (int place = from; place < to; place++) {
                shares.set(order.node(place), estimate(arcs, order.node(place)));
            }
        });
    }

    /** Above 0 and below 1. */
    float of(int node) {
        return shares.get(node);
    }

    /** Pairs each neighbour with the one some places further on, which for up to five gives every pair. */
    private static float estimate(Arcs arcs, int node) {
        int degree = arcs.degree(node);
        long all = degree * (degree - 1L) / 2;
        int pairs = (int) Math.min(Math.min(all, MOST_PAIRS), (long) PAIRS_PER_LINK * degree);
        int linked = 0;
        for (int pair = 0; pair < pairs; pair++) {
            long lot = HashCommon.murmurHash3(pair + 1L);
            int first = pairs < degree && pairs < all ? Math.floorMod(lot >> Integer.SIZE, degree) : pair % degree;
            int apart = 1 + (pairs == all ? pair / degree : Math.floorMod(lot, degree - 1));
            int second = (int) ((first + (long) apart) % degree);
            long start = arcs.first(node);
            linked += arcs.contains(arcs.neighbour(start + first), arcs.neighbour(start + second)) ? 1 : 0;
        }
        return (linked + 0.25f) / (pairs + 1);
    }
}
