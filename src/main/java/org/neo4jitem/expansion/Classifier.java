package org.neo4jitem.expansion;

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
final class Classifier {
    /** A node with more entries than this is a hub. */
    static final int HUB_ENTRIES = 32;

    private static final double UNSEEN_FACTOR = 1.001;
    private static final double TIE = 1e-9;

    private final TermCounts counts;
    private final DoubleArray logPriors;
    private final DoubleArray savings;
    private final IntArray favourites;

    Classifier(TermCounts counts, int nodeCount, IntArray sizes, TermWeights weights, Arena arena, Workers workers) {
        this.counts = counts;
        logPriors = arena.doubles(sizes.length());
        savings = arena.doubles(counts.entryCount());
        favourites = arena.ints(nodeCount);
        DoubleArray normalisers = arena.doubles(sizes.length());
        workers.forRanges(nodeCount, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                storeRatios(node);
            }
        });
        // On one thread, so that the sums have a fixed order.
        for (int node = 0; node < nodeCount; node++) {
            for (int i = 0, size = counts.size(node); i < size; i++) {
                normalisers.add(counts.community(node, i), saving(node, i));
            }
        }
        double[] dearest = new double[workers.concurrency()];
        workers.forRanges(
                nodeCount,
                (worker, from, to) -> dearest[worker] = Math.max(dearest[worker], storeCosts(from, to, normalisers)));
        workers.forRanges((int) sizes.length(), (worker, from, to) -> {
            for (int community = from; community < to; community++) {
                logPriors.set(community, Math.log(sizes.get(community)));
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

    /** Up to a constant that all communities share. */
    double logPrior(int community) {
        return logPriors.get(community);
    }

    double saving(int node, int index) {
        return savings.get(counts.firstEntry(node) + index);
    }

    /** The hub's community that suits a document best when no other term is known to it, or -1. */
    int favourite(int hub) {
        return favourites.get(hub);
    }

    private void storeRatios(int node) {
        int size = counts.size(node);
        long total = 0;
        for (int i = 0; i < size; i++) {
            total += counts.documents(node, i);
        }
        for (int i = 0; i < size; i++) {
            int documents = counts.documents(node, i);
            savings.set(counts.firstEntry(node) + i, documents / (double) (total - documents + 1));
        }
    }

    private double storeCosts(int from, int to, DoubleArray normalisers) {
        double dearest = 0;
        for (int node = from; node < to; node++) {
            for (int i = 0, size = counts.size(node); i < size; i++) {
                double cost = Math.log(normalisers.get(counts.community(node, i)) / saving(node, i));
                savings.set(counts.firstEntry(node) + i, cost);
                dearest = Math.max(dearest, cost);
            }
        }
        return dearest;
    }

    private void storeSavings(int node, double weight, double unseen) {
        int size = counts.size(node);
        for (int i = 0; i < size; i++) {
            savings.set(counts.firstEntry(node) + i, weight * (unseen - saving(node, i)));
        }
        if (size > HUB_ENTRIES) {
            favourites.set(node, findFavourite(node));
        }
    }

    private int findFavourite(int hub) {
        int favourite = -1;
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < counts.size(hub); i++) {
            double score = logPrior(counts.community(hub, i)) + saving(hub, i);
            if (counts.isMember(hub, i) && tieFloor(score) > best) {
                favourite = counts.community(hub, i);
                best = score;
            }
        }
        return favourite;
    }
}
