package org.neo4jitem.cover;

import java.util.function.IntUnaryOperator;

/** The sizes of the two largest communities, which tell whether one holds so much that it says little. */
public record Dominance(long largest, long next) {
    public static Dominance of(int communityCount, IntUnaryOperator sizes) {
        long largest = 0;
        long next = 0;
        for (int community = 0; community < communityCount; community++) {
            next = Math.max(next, Math.min(largest, sizes.applyAsInt(community)));
            largest = Math.max(largest, sizes.applyAsInt(community));
        }
        return new Dominance(largest, next);
    }

    /** Whether the largest has over half of some nodes, and over twice the members of the next. */
    public boolean holdsAmong(long nodeCount) {
        return 2 * largest > nodeCount && largest > 2 * next;
    }

    /** A community in which most pairs are linked is no failure to find something smaller. */
    public boolean isFarFromClique(long edgeCount) {
        return 4 * edgeCount <= largest * (largest - 1);
    }
}
