package org.neo4jitem.paper.seeding;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * The paper's global step, MGIG: picks seeds one by one, each time the candidate that adds most information.
 *
 * <p>With {@code f(x) = x log x}, picks of total size W and a candidate of size w, the gain is {@code f(W + w) - f(w)}
 * less the penalties of its terms. A tie goes to the larger document, then to the lower edge. A candidate that shares
 * more than {@code th} of its terms with one pick is dropped. The order is exact, in near-linear time.
 */
final class MgigSelection {
    private final Picks picks;
    private final CandidateQueues queues;
    /** For each queue its gain before the penalty, and the total size of the picks that this was computed for. */
    private final double[] gains;

    private final long[] gainsAsOf;
    /** The queues from here on are empty. */
    private int queueLimit;

    MgigSelection(Documents documents, IntVector candidates, Arena arena, Workers workers) {
        // Picking is serial and reads the candidates in no order, so their terms are first copied side by side.
        IntLists terms = ListBuilder.build(
                candidates.intSize(),
                arena,
                workers,
                (worker, i, out) -> appendTerms(documents, candidates.get(i), out));
        int nodeCount = documents.graph().nodeCount();
        picks = new Picks(terms, nodeCount, arena);
        queues = new CandidateQueues(terms, nodeCount, picks, arena, workers);
        queueLimit = queues.count();
        gains = new double[queueLimit];
        gainsAsOf = new long[queueLimit];
    }

    private static void appendTerms(Documents documents, int edge, IntVector out) {
        long start = out.size();
        out.addAll(documents.commonNeighbours(), edge);
        out.add(documents.graph().source(edge));
        out.add(documents.graph().target(edge));
        out.values().sort(start, out.size());
    }

    void pickAll(IntVector candidates, double th, IntVector seeds, Workers workers) {
        for (int queue = bestQueue(); queue >= 0; queue = bestQueue()) {
            if (!queues.refresh(queue)) {
                workers.check();
                int candidate = queues.front(queue);
                queues.removeFront(queue);
                if (!picks.overlapsTooMuch(candidate, th)) {
                    picks.add(candidate);
                    seeds.add(candidates.get(candidate));
                }
            }
        }
    }

    private int bestQueue() {
        while (queueLimit > 0 && queues.isEmpty(queueLimit - 1)) {
            queueLimit--;
        }
        int best = -1;
        double bestGain = Double.NEGATIVE_INFINITY;
        for (int queue = queueLimit - 1; queue >= 0; queue--) {
            if (!queues.isEmpty(queue)) {
                double most = gainBeforePenalty(queue);
                if (most <= bestGain) {
                    // The smaller documents gain still less.
                    break;
                }
                double gain = most - (double) queues.penaltyBound(queue) / Picks.PENALTY_UNITS;
                if (gain > bestGain) {
                    best = queue;
                    bestGain = gain;
                }
            }
        }
        return best;
    }

    private double gainBeforePenalty(int queue) {
        if (gainsAsOf[queue] != picks.totalSize()) {
            double size = queues.documentSize(queue);
            gains[queue] = Picks.xLogX((double) picks.totalSize() + size) - Picks.xLogX(size);
            gainsAsOf[queue] = picks.totalSize();
        }
        return gains[queue];
    }
}
