package org.neo4jitem.paper.expansion;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/**
 * Spares the E-step the edges whose label cannot change, without changing any result. An edge keeps the lead that its
 * label had over the best other community of its ends. Each new classifier can narrow a lead by no more than the
 * <em>drifts</em> of the document's terms, and the edge is decided again once they have used it up, or an end has
 * joined a community.
 */
final class Leads {
    /** The lead of a label that no drift can change, because it has no rival. */
    static final double UNTIL_AN_END_JOINS = Double.POSITIVE_INFINITY;
    /** The lead of an edge that is potential for no community, but that a common neighbour can make so. */
    static final double UNTIL_A_TERM_JOINS = Float.MAX_VALUE;

    // Covers the rounding of leads and drifts to floats.
    private static final double CAUTION = 1.001;
    private static final double BEYOND_ANY_DRIFT = UNTIL_A_TERM_JOINS / 2;

    private static final int UNRIVALLED_BITS = Float.floatToRawIntBits((float) UNTIL_AN_END_JOINS);

    private final Graph graph;
    private final IntLists common;
    private final FloatArray leads;
    private final FloatArray drifts;
    /** The nodes that joined a community in the last step. */
    private final Bits joined;

    private double priorDrift;

    /** No edge has a lead at first. */
    Leads(Documents documents, Arena arena) {
        graph = documents.graph();
        common = documents.commonNeighbours();
        leads = arena.floats(graph.edgeCount());
        drifts = arena.floats(graph.nodeCount());
        joined = new Bits(graph.nodeCount(), arena);
    }

    void set(int edge, double lead) {
        leads.set(edge, (float) (lead * (1 / CAUTION)));
    }

    /** Takes the last drifts off the leads of a range of edges, and lists those that have none left. */
    void findOpen(int from, int to, IntVector open) {
        IntArray edges = open.values();
        edges.ensureLength(to - from);
        // Most edges have no rival. Sifting those out first, without a branch, is the faster way.
        int count = 0;
        for (int edge = from; edge < to; edge++) {
            edges.set(count, edge);
            int rivalled = (Float.floatToRawIntBits(Math.abs(leads.get(edge))) - UNRIVALLED_BITS) >>> 31;
            count += rivalled | joined.bit(graph.source(edge)) | joined.bit(graph.target(edge));
        }
        int kept = 0;
        for (int i = 0; i < count; i++) {
            edges.set(kept, edges.get(i));
            kept += holds(edges.get(i)) ? 0 : 1;
        }
        open.setSize(kept);
    }

    private boolean holds(int edge) {
        double lead = leads.get(edge);
        int source = graph.source(edge);
        int target = graph.target(edge);
        if (lead <= 0 || (joined.bit(source) | joined.bit(target)) != 0) {
            return false;
        }
        if (lead > BEYOND_ANY_DRIFT) {
            return !anyTermJoined(edge);
        }
        lead -= priorDrift + drifts.get(source) + drifts.get(target);
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            lead -= drifts.get(common.get(at));
        }
        set(edge, lead);
        return lead > 0;
    }

    private boolean anyTermJoined(int edge) {
        int any = 0;
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            any |= joined.bit(common.get(at));
        }
        return any != 0;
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
        joined.clear();
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                drifts.set(node, (float) (CAUTION * drift(node, before.savings(), after.savings())));
            }
        });
    }

    /** The largest rise plus the largest fall among a node's savings. Notes whether the node joined a community. */
    private double drift(int node, Savings older, Savings newer) {
        double rise = 0;
        double fall = 0;
        boolean joins = false;
        long old = older.firstEntry(node);
        long entry = newer.firstEntry(node);
        for (long oldEnd = older.endEntry(node), end = newer.endEntry(node); old < oldEnd || entry < end; ) {
            int oldCommunity = old < oldEnd ? older.community(old) : Integer.MAX_VALUE;
            int community = entry < end ? newer.community(entry) : Integer.MAX_VALUE;
            joins |= community <= oldCommunity
                    && newer.isMember(entry)
                    && !(community == oldCommunity && older.isMember(old));
            double change = (community <= oldCommunity ? newer.saving(entry++) : 0)
                    - (oldCommunity <= community ? older.saving(old++) : 0);
            rise = Math.max(rise, change);
            fall = Math.max(fall, -change);
        }
        if (joins) {
            joined.addAtomically(node);
        }
        return rise + fall;
    }
}
