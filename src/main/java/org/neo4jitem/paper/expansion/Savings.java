package org.neo4jitem.paper.expansion;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.Prefetch;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;

/**
 * What the E-step reads of a {@link Classifier}, packed tightly because it is read at random: 8 off-heap bytes for each
 * node and each entry. Entries are numbered as in the {@link TermCounts}.
 *
 * <p>An entry is a saving whose last bits give way to a <em>key</em>: twice the community, plus 1 for a member. With
 * 30,000 communities the saving keeps 11 digits, and with a million 9.
 */
final class Savings {
    static final int NO_COMMUNITY = -1;
    static final int SEVERAL = -2;

    private static final int SOLE_BITS = 30;
    private static final int BATCH = 128;
    /** The further terms of a long document are mostly those of the edges before it. */
    private static final int TERMS_AHEAD = 8;

    /** For each node its first entry, and below that its sole community. */
    private final LongArray heads;

    private final LongArray entries;
    private final long keyMask;

    Savings(int nodeCount, long entryCount, int communityCount, Arena arena) {
        if (entryCount >>> (Long.SIZE - SOLE_BITS) != 0) {
            throw new IllegalArgumentException("The classifier would have " + entryCount
                    + " entries, but at most 2^34 - 1 are supported. Lower th, or choose fewer labels or types.");
        }
        // One more of each, so that a node's end and a prefetch need no check.
        heads = arena.unclearedLongs(nodeCount + 1L);
        entries = arena.unclearedLongs(entryCount + 1);
        setHead(nodeCount, entryCount, NO_COMMUNITY);
        keyMask = -1L >>> Long.numberOfLeadingZeros(key(communityCount - 1, 1));
    }

    static int key(int community, int membership) {
        return community << 1 | membership;
    }

    void setHead(int node, long firstEntry, int soleCommunity) {
        heads.set(node, firstEntry << SOLE_BITS | (soleCommunity - SEVERAL));
    }

    /** Until an entry is set, its place holds the numbers that it is worked out from. */
    void setDraft(long entry, double value) {
        entries.set(entry, Double.doubleToRawLongBits(value));
    }

    double draft(long entry) {
        return Double.longBitsToDouble(entries.get(entry));
    }

    void setEntry(long entry, int key, double saving) {
        entries.set(entry, (Double.doubleToRawLongBits(saving) & ~keyMask) | key);
    }

    long firstEntry(int node) {
        return heads.get(node) >>> SOLE_BITS;
    }

    long endEntry(int node) {
        return firstEntry(node + 1);
    }

    /** The one community that a node is a member of, or {@link #NO_COMMUNITY} or {@link #SEVERAL}. */
    int soleCommunity(int node) {
        return ((int) heads.get(node) & ((1 << SOLE_BITS) - 1)) + SEVERAL;
    }

    int key(long entry) {
        return (int) (entries.get(entry) & keyMask);
    }

    int community(long entry) {
        return key(entry) >>> 1;
    }

    boolean isMember(long entry) {
        return (key(entry) & 1) != 0;
    }

    double saving(long entry) {
        return Double.longBitsToDouble(entries.get(entry) & ~keyMask);
    }

    /** Adds the savings of a range of entries to the sums of their keys. */
    void addTo(DoubleArray sums, long from, long to) {
        sums.addKeyed(entries, from, to, keyMask);
    }

    /** A node's entry for a community, or -1. */
    long find(int node, int community) {
        long end = endEntry(node);
        long entry = entries.lowerBound(firstEntry(node), end, key(community, 0), keyMask);
        return entry < end && community(entry) == community ? entry : -1;
    }

    /** Whether the sole communities of an edge's ends leave it no choice. */
    static boolean isSettled(int ofSource, int ofTarget) {
        return ofSource == ofTarget && ofSource != SEVERAL;
    }

    /** Called before each edge of a list. Prefetches the terms of a batch of those that are not settled. */
    void readAhead(Documents documents, IntVector edges, int index, IntVector terms) {
        if (index % BATCH != 0) {
            return;
        }
        Graph graph = documents.graph();
        IntLists common = documents.commonNeighbours();
        long batchEnd = Math.min(edges.size(), (long) index + BATCH);
        terms.clear();
        for (int i = index; i < batchEnd; i++) {
            terms.add(graph.target(edges.get(i)));
        }
        Prefetch.keep(heads.touch(terms.values(), 0, terms.size()));
        for (int i = index; i < batchEnd; i++) {
            int edge = edges.get(i);
            if (!isSettled(soleCommunity(graph.source(edge)), soleCommunity(graph.target(edge)))) {
                long at = common.start(edge);
                for (long end = Math.min(at + TERMS_AHEAD, common.end(edge)); at - end < 0; at++) {
                    terms.add(common.get(at));
                }
            }
        }
        prefetch(terms);
    }

    private void prefetch(IntVector nodes) {
        long sum = heads.touch(nodes.values(), 0, nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            sum += entries.get(firstEntry(nodes.get(i))) + entries.get(endEntry(nodes.get(i)));
        }
        Prefetch.keep(sum);
    }
}
