package org.neo4jitem.paper.expansion;

import static org.neo4jitem.paper.expansion.Savings.NO_COMMUNITY;
import static org.neo4jitem.paper.expansion.Savings.SEVERAL;

import java.util.Arrays;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * The M-step: a naive Bayes classifier fitted to the labelled documents.
 *
 * <p>A term's probability in a community is {@code n_vk / (n_v - n_vk + 1)}, normalised within the community, and its
 * cost the negative logarithm of that. A term that a community has not seen costs a little more than the dearest seen
 * one. Each entry stores what it <em>saves</em> against that, so unseen terms need no visit.
 */
final class Classifier implements AutoCloseable {
    /** A node with more entries than this is a hub. */
    static final int HUB_ENTRIES = 32;

    private static final double UNSEEN_FACTOR = 1.001;
    private static final double TIE = 1e-9;

    private final Arena arena;
    private final DoubleArray logPriors;
    private final Savings savings;
    private final IntArray favourites;

    Classifier(TermCounts counts, Labels labels, TermWeights weights, Arena parent, Workers workers) {
        arena = parent.child();
        int nodeCount = counts.nodeCount();
        logPriors = arena.unclearedDoubles(labels.communityCount());
        savings = new Savings(nodeCount, counts.firstEntry(nodeCount), labels.communityCount(), arena);
        favourites = arena.unclearedInts(nodeCount);
        workers.forRanges(labels.communityCount(), (worker, from, to) -> {
            for (int community = from; community < to; community++) {
                logPriors.set(community, Math.log(labels.size(community)));
            }
        });
        double unseen = UNSEEN_FACTOR * storeCosts(counts, workers);
        workers.forRanges(nodeCount, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                storeSavings(node, counts, weights.of(node), unseen);
            }
        });
    }

    /** The lowest score that still ties with the best: sums of the same terms differ in their last digits. */
    static double tieFloor(double best) {
        return best - TIE * Math.abs(best);
    }

    Savings savings() {
        return savings;
    }

    int communityCount() {
        return (int) logPriors.length();
    }

    /** Up to a constant that all communities share. */
    double logPrior(int community) {
        return logPriors.get(community);
    }

    /** The hub's community that suits a document best when no other term is known to it, or none. */
    int favourite(int hub) {
        return favourites.get(hub);
    }

    @Override
    public void close() {
        arena.close();
    }

    /** Returns the highest. */
    private double storeCosts(TermCounts counts, Workers workers) {
        workers.forRanges(counts.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                storeRatios(node, counts);
            }
        });
        try (DoubleArray normalisers = arena.doubles(communityCount())) {
            // On one thread, so that the sums have a fixed order.
            workers.forRangesInOrder(counts.nodeCount(), (worker, from, to) -> {
                for (long entry = counts.firstEntry(from), end = counts.firstEntry(to); entry < end; entry++) {
                    normalisers.add(counts.community(entry), savings.draft(entry));
                }
            });
            double[] dearest = new double[workers.concurrency()];
            workers.forRanges(counts.nodeCount(), (worker, from, to) -> {
                double most = dearest[worker];
                for (long entry = counts.firstEntry(from), end = counts.firstEntry(to); entry < end; entry++) {
                    double cost = Math.log(normalisers.get(counts.community(entry)) / savings.draft(entry));
                    savings.setDraft(entry, cost);
                    most = cost > most ? cost : most;
                }
                dearest[worker] = most;
            });
            return Arrays.stream(dearest).max().orElseThrow();
        }
    }

    private void storeRatios(int node, TermCounts counts) {
        long first = counts.firstEntry(node);
        long end = counts.endEntry(node);
        long total = 0;
        for (long entry = first; entry < end; entry++) {
            total += counts.documents(entry);
        }
        for (long entry = first; entry < end; entry++) {
            savings.setDraft(entry, counts.documents(entry) / (double) (total - counts.documents(entry) + 1));
        }
    }

    private void storeSavings(int node, TermCounts counts, double weight, double unseen) {
        long first = counts.firstEntry(node);
        long end = counts.endEntry(node);
        int memberships = 0;
        int sum = 0;
        for (long entry = first; entry < end; entry++) {
            int membership = counts.membership(entry);
            int community = counts.community(entry);
            savings.setEntry(entry, Savings.key(community, membership), weight * (unseen - savings.draft(entry)));
            memberships += membership;
            sum += membership * community;
        }
        savings.setHead(node, first, memberships == 1 ? sum : memberships == 0 ? NO_COMMUNITY : SEVERAL);
        favourites.set(node, end - first > HUB_ENTRIES ? findFavourite(first, end) : NO_COMMUNITY);
    }

    private int findFavourite(long first, long end) {
        int favourite = NO_COMMUNITY;
        double best = Double.NEGATIVE_INFINITY;
        for (long entry = first; entry < end; entry++) {
            double score = logPrior(savings.community(entry)) + savings.saving(entry);
            if (savings.isMember(entry) && tieFloor(score) > best) {
                favourite = savings.community(entry);
                best = score;
            }
        }
        return favourite;
    }
}
