package org.neo4jitem.search.guidance;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.Slots;

/**
 * Reads and writes each node's <em>scores</em>: pairs of a group and the bits of a float, best first. A node keeps only
 * a few, so that a pass is linear in the edges for any number of groups.
 */
final class GroupScores {
    static final int KEPT = 4;

    private GroupScores() {}

    /** Of the pair at a position. */
    static double value(IntLists scores, long at) {
        return scores.values().getFloat(at + 1);
    }

    static double of(IntLists scores, int node, int group) {
        for (long at = scores.start(node), end = scores.end(node); at < end; at += 2) {
            if (scores.get(at) == group) {
                return value(scores, at);
            }
        }
        return 0;
    }

    static void add(IntLists scores, int node, double weight, Slots sums) {
        for (long at = scores.start(node), end = scores.end(node); at < end; at += 2) {
            sums.add(scores.get(at), weight * value(scores, at));
        }
    }

    /** Adds those of a node's neighbours, by the edges' weights. */
    static void addAround(IntLists scores, Graph graph, int node, Slots sums) {
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            add(scores, graph.neighbour(arc), graph.weight(arc), sums);
        }
    }

    /** Appends the best sums as shares of 1, without those under a part of the very best. Clears the sums. */
    static void appendShares(Slots sums, double faint, IntVector out) {
        long start = out.size();
        double total = 0;
        double least = 0;
        for (int rank = 0; rank < Math.min(KEPT, sums.size()); rank++) {
            int group = sums.heaviest();
            double sum = sums.sumOf(group);
            if (sum <= Math.max(least, Float.MIN_NORMAL)) {
                break;
            }
            least = Math.max(least, faint * sum);
            total += sum;
            out.add(group);
            out.addFloat(sum);
            sums.add(group, -sum);
        }
        for (long at = start + 1; at < out.size(); at += 2) {
            out.values().setFloat(at, out.values().getFloat(at) / total);
        }
        sums.clear();
    }

    /** Appends the best sums by their leads over the next, so that the cut favours none. Clears the sums. */
    static void appendLeads(Slots sums, int count, double unit, IntVector out) {
        long start = out.size();
        double cut = 0;
        for (int rank = 0; rank < Math.min(count + 1, sums.size()); rank++) {
            int group = sums.heaviest();
            double sum = sums.sumOf(group);
            if (rank == count || sum / unit <= Float.MIN_NORMAL) {
                cut = sum / unit;
                break;
            }
            out.add(group);
            out.addFloat(sum / unit);
            sums.add(group, -sum);
        }
        for (long at = start + 1; at < out.size() && cut > 0; at += 2) {
            out.values().setFloat(at, Math.max(Float.MIN_NORMAL, out.values().getFloat(at) - cut));
        }
        sums.clear();
    }
}
