package org.neo4jitem.expansion;

import java.util.Arrays;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.Prefetch;
import org.neo4jitem.parallel.Workers;

/**
 * The M-step: a naive Bayes classifier fitted to the labelled documents. It owns the counts that it was fitted to.
 *
 * <p>A term's probability in a community is {@code n_vk / (n_v - n_vk + 1)}, normalised within the community, and its
 * cost the negative logarithm of that. A term that a community has not seen costs a little more than the dearest seen
 * one. Each entry stores what it <em>saves</em> against that, so unseen terms need no visit.
 */
final class Classifier implements AutoCloseable {
    /** A node with more entries than this is a hub. */
    static final int HUB_ENTRIES = 32;

    static final int NO_COMMUNITY = -1;
    static final int SEVERAL = -2;

    private static final double UNSEEN_FACTOR = 1.001;
    private static final double TIE = 1e-9;

    private final Arena arena;
    private final TermCounts counts;
    private final DoubleArray logPriors;
    /** Each entry's key and then its saving, side by side because they are read together. */
    private final LongArray entries;

    private final IntArray soleCommunities;
    private final IntArray favourites;

    Classifier(TermCounts counts, Labels labels, TermWeights weights, Arena parent, Workers workers) {
        this.counts = counts;
        arena = parent.child();
        int nodeCount = counts.nodeCount();
        logPriors = arena.doubles(labels.communityCount());
        entries = arena.unclearedLongs(2 * counts.firstEntry(nodeCount));
        soleCommunities = arena.unclearedInts(nodeCount);
        favourites = arena.unclearedInts(nodeCount);
        workers.forRanges(nodeCount, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                storeRatios(node);
            }
        });
        DoubleArray normalisers = arena.doubles(labels.communityCount());
        // On one thread, so that the sums have a fixed order.
        for (long entry = 0; entry < entries.length() / 2; entry++) {
            normalisers.add(community(entry), saving(entry));
        }
        double[] dearest = new double[workers.concurrency()];
        workers.forRanges(
                nodeCount,
                (worker, from, to) -> dearest[worker] = Math.max(dearest[worker], storeCosts(from, to, normalisers)));
        workers.forRanges(labels.communityCount(), (worker, from, to) -> {
            for (int community = from; community < to; community++) {
                logPriors.set(community, Math.log(labels.size(community)));
            }
        });
        double unseen = UNSEEN_FACTOR * Arrays.stream(dearest).max().orElseThrow();
        workers.forRanges(nodeCount, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                storeSavings(node, weights.of(node), unseen);
            }
        });
    }

    /** The lowest score that still ties with the best: sums of the same terms differ in their last digits. */
    static double tieFloor(double best) {
        return best - TIE * Math.abs(best);
    }

    TermCounts counts() {
        return counts;
    }

    int communityCount() {
        return (int) logPriors.length();
    }

    /** Up to a constant that all communities share. */
    double logPrior(int community) {
        return logPriors.get(community);
    }

    /** Twice the community, plus 1 for a member. */
    static int key(int community, int membership) {
        return community << 1 | membership;
    }

    int key(long entry) {
        return (int) entries.get(2 * entry);
    }

    int community(long entry) {
        return key(entry) >>> 1;
    }

    double saving(long entry) {
        return Double.longBitsToDouble(entries.get(2 * entry + 1));
    }

    /** The one community that a node is a member of, or {@link #NO_COMMUNITY} or {@link #SEVERAL}. */
    int soleCommunity(int node) {
        return soleCommunities.get(node);
    }

    /** The hub's community that suits a document best when no other term is known to it, or {@link #NO_COMMUNITY}. */
    int favourite(int hub) {
        return favourites.get(hub);
    }

    /** Prefetches what is stored on some terms, of which the first {@code endCount} are the ends of edges. */
    void prefetch(IntVector terms, int endCount) {
        long sum = soleCommunities.touch(terms.values(), 0, endCount, 1) + counts.touchStarts(terms);
        for (int i = 0; i < terms.size(); i++) {
            sum += entries.get(Math.min(2 * counts.firstEntry(terms.get(i)), entries.length() - 1));
        }
        Prefetch.keep(sum);
    }

    @Override
    public void close() {
        counts.close();
        arena.close();
    }

    private void setSaving(long entry, double saving) {
        entries.set(2 * entry + 1, Double.doubleToRawLongBits(saving));
    }

    private void storeRatios(int node) {
        long first = counts.firstEntry(node);
        long end = counts.endEntry(node);
        long total = 0;
        int sole = NO_COMMUNITY;
        for (long entry = first; entry < end; entry++) {
            total += counts.documents(entry);
            if (counts.isMember(entry)) {
                sole = sole == NO_COMMUNITY ? counts.community(entry) : SEVERAL;
            }
        }
        soleCommunities.set(node, sole);
        for (long entry = first; entry < end; entry++) {
            entries.set(2 * entry, key(counts.community(entry), counts.membership(entry)));
            setSaving(entry, counts.documents(entry) / (double) (total - counts.documents(entry) + 1));
        }
    }

    private double storeCosts(int from, int to, DoubleArray normalisers) {
        double dearest = 0;
        for (long entry = counts.firstEntry(from), end = counts.firstEntry(to); entry < end; entry++) {
            double cost = Math.log(normalisers.get(community(entry)) / saving(entry));
            setSaving(entry, cost);
            dearest = cost > dearest ? cost : dearest;
        }
        return dearest;
    }

    private void storeSavings(int node, double weight, double unseen) {
        long first = counts.firstEntry(node);
        long end = counts.endEntry(node);
        for (long entry = first; entry < end; entry++) {
            setSaving(entry, weight * (unseen - saving(entry)));
        }
        favourites.set(node, end - first > HUB_ENTRIES ? findFavourite(first, end) : NO_COMMUNITY);
    }

    private int findFavourite(long first, long end) {
        int favourite = NO_COMMUNITY;
        double best = Double.NEGATIVE_INFINITY;
        for (long entry = first; entry < end; entry++) {
            double score = logPrior(community(entry)) + saving(entry);
            if (counts.isMember(entry) && tieFloor(score) > best) {
                favourite = counts.community(entry);
                best = score;
            }
        }
        return favourite;
    }
}
