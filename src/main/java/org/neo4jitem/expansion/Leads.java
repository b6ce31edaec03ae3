package org.neo4jitem.expansion;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.parallel.Workers;

/**
 * Spares the E-step the edges whose label cannot change, without changing any result. An edge keeps the lead that its
 * label had over the best other community of its ends. Each new classifier can narrow a lead by no more than the
 * <em>drifts</em> of the document's terms, and the edge is decided again once they have used it up, or an end has
 * joined a community.
 */
final class Leads {
    // Covers the rounding of leads and drifts to floats.
    private static final double CAUTION = 1.001;

    private final Graph graph;
    private final IntLists common;
    private final FloatArray leads;
    private final FloatArray drifts;
    private double priorDrift;

    /** No edge has a lead at first. */
    Leads(Documents documents, Arena arena) {
        graph = documents.graph();
        common = documents.commonNeighbours();
        leads = arena.floats(graph.edgeCount());
        drifts = arena.floats(graph.nodeCount());
    }

    void set(int edge, double lead) {
        leads.set(edge, (float) (lead * (1 / CAUTION)));
    }

    /** Takes the last drifts off an edge's lead, and tells whether any is left. */
    boolean holds(int edge) {
        double lead = leads.get(edge);
        if (lead <= 0 || joined(graph.source(edge)) || joined(graph.target(edge))) {
            return false;
        }
        if (lead == Double.POSITIVE_INFINITY) {
            return true;
        }
        lead -= priorDrift + drifts.get(graph.source(edge)) + drifts.get(graph.target(edge));
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            lead -= Math.abs(drifts.get(common.get(at)));
        }
        set(edge, lead);
        return lead > 0;
    }

    private boolean joined(int node) {
        return drifts.get(node) < 0;
    }

    void measureDrifts(Classifier before, Classifier after, Workers workers) {
        double rise = 0;
        double fall = 0;
        for (int community = 0; community < after.communityCount(); community++) {
            // A community that has lost all its edges is nobody's rival.
            if (Double.isFinite(after.logPrior(community))) {
                rise = Math.max(rise, after.logPrior(community) - before.logPrior(community));
                fall = Math.max(fall, before.logPrior(community) - after.logPrior(community));
            }
        }
        priorDrift = rise + fall;
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                drifts.set(node, (float) (CAUTION * drift(node, before, after)));
            }
        });
    }

    /**
     * The largest rise plus the largest fall among a node's savings; negated, and never 0, if it joined a community.
     */
    private static double drift(int node, Classifier before, Classifier after) {
        TermCounts older = before.counts();
        TermCounts newer = after.counts();
        double rise = 0;
        double fall = 0;
        boolean joined = false;
        long old = older.firstEntry(node);
        long entry = newer.firstEntry(node);
        for (long oldEnd = older.endEntry(node), end = newer.endEntry(node); old < oldEnd || entry < end; ) {
            int oldCommunity = old < oldEnd ? older.community(old) : Integer.MAX_VALUE;
            int community = entry < end ? newer.community(entry) : Integer.MAX_VALUE;
            joined |= community <= oldCommunity
                    && newer.isMember(entry)
                    && !(community == oldCommunity && older.isMember(old));
            double change = (community <= oldCommunity ? after.saving(entry++) : 0)
                    - (oldCommunity <= community ? before.saving(old++) : 0);
            rise = Math.max(rise, change);
            fall = Math.max(fall, -change);
        }
        return joined ? -Math.max(Float.MIN_NORMAL, rise + fall) : rise + fall;
    }
}
