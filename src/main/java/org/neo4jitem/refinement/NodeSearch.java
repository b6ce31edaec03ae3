package org.neo4jitem.refinement;

import it.unimi.dsi.fastutil.longs.LongHeaps;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.memory.Arena;

/**
 * Finds one node's most probable set of communities, on one thread: keeps taking the option that best explains the
 * edges not yet explained, and keeps the best prefix. Gains only fall as options are taken, so an option is rescored
 * only when its old gain leads.
 */
final class NodeSearch {
    private static final int NONE = -1;
    /** The search ends when a prefix scores this far below the best. Scores dip before a common set size. */
    private static final double HOPELESS = 20;

    private final Mixture mixture;
    private final Neighbourhood neighbourhood;
    private final int[] taken = new int[Mixture.MAX_MEMBERSHIPS];
    private long[] heap = new long[0];
    private int heapSize;
    private int bestCount;

    NodeSearch(Mixture mixture, Arena arena) {
        this.mixture = mixture;
        neighbourhood = new Neighbourhood(mixture, arena);
    }

    /** Appends the node, a count and that many ascending communities if they beat its present ones, and says so. */
    boolean improve(int node, Prior prior, IntVector out) {
        int ownCount = mixture.sets().size(node);
        neighbourhood.load(node, prior);
        double best = search(NONE, prior);
        if (foundOwnSet(ownCount) || (isAllowed(ownCount, prior) && scoreOfOwn(ownCount, NONE, prior) >= best)) {
            return false;
        }
        out.add(node);
        out.add(bestCount);
        for (int i = 0; i < bestCount; i++) {
            out.add(neighbourhood.community(taken[i]));
        }
        out.values().sort(out.size() - bestCount, out.size());
        return true;
    }

    /** How much lower a member would score if one of its communities did not exist. */
    double earning(int node, int community, Prior prior) {
        int ownCount = mixture.sets().size(node);
        neighbourhood.load(node, prior);
        int option = 0;
        while (neighbourhood.community(option) != community) {
            option++;
        }
        double without = Math.max(search(option, prior), scoreOfOwn(ownCount, option, prior));
        return scoreOfOwn(ownCount, NONE, prior) - without;
    }

    private boolean foundOwnSet(int ownCount) {
        boolean same = bestCount == ownCount;
        for (int i = 0; same && i < bestCount; i++) {
            same = taken[i] < ownCount;
        }
        return same;
    }

    private boolean isAllowed(int ownCount, Prior prior) {
        boolean allowed = ownCount <= prior.maxSetSize();
        for (int option = 0; allowed && option < ownCount; option++) {
            allowed = neighbourhood.isSupported(option);
        }
        return allowed;
    }

    private double scoreOfOwn(int ownCount, int skipped, Prior prior) {
        neighbourhood.takeNone();
        double priors = 0;
        int count = 0;
        for (int option = 0; option < ownCount; option++) {
            if (option != skipped) {
                neighbourhood.take(option);
                priors += neighbourhood.prior(option);
                count++;
            }
        }
        return prior.ofSetSize(count) + (count == 0 ? 0 : priors + neighbourhood.likelihood(count));
    }

    private double search(int skipped, Prior prior) {
        queueOptions(skipped);
        double best = prior.ofSetSize(0);
        bestCount = 0;
        double priors = 0;
        for (int count = 1; count <= prior.maxSetSize() && heapSize > 0 && neighbourhood.hasOpenTerms(); count++) {
            int option = count == 1 ? pop() : popRescored();
            taken[count - 1] = option;
            neighbourhood.take(option);
            priors += neighbourhood.prior(option);
            double score = prior.ofSetSize(count) + priors + neighbourhood.likelihood(count);
            if (score > best) {
                best = score;
                bestCount = count;
            } else if (score < best - HOPELESS) {
                break;
            }
        }
        return best;
    }

    private void queueOptions(int skipped) {
        if (heap.length < neighbourhood.optionCount()) {
            heap = new long[2 * neighbourhood.optionCount()];
        }
        heapSize = 0;
        for (int option = 0; option < neighbourhood.optionCount(); option++) {
            if (option != skipped && neighbourhood.isSupported(option)) {
                heap[heapSize++] = entry(option, neighbourhood.firstGain(option));
            }
        }
        LongHeaps.makeHeap(heap, heapSize, null);
    }

    private int popRescored() {
        int option;
        do {
            option = (int) heap[0];
            heap[0] = entry(option, neighbourhood.gain(option));
            LongHeaps.downHeap(heap, heapSize, 0, null);
        } while ((int) heap[0] != option);
        return pop();
    }

    private int pop() {
        int option = (int) heap[0];
        heap[0] = heap[--heapSize];
        if (heapSize > 0) {
            LongHeaps.downHeap(heap, heapSize, 0, null);
        }
        return option;
    }

    /** Orders by falling gain, in steps of 1/1024, and then by option, so that a tie favours the node's own. */
    private static long entry(int option, double gain) {
        return (long) (int) (-1024 * gain) << Integer.SIZE | option;
    }
}
