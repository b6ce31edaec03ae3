package org.neo4jitem.cover;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * The paper's {@code p(v|C)} for the members of a cover: the odds that a document which holds the node belongs to the
 * community, normalised to a sum of 1 in each community. A member counts as held by one such document at least.
 *
 * <p>The documents that hold a node are its edges and those among its neighbours. They are counted and not listed, so
 * triangles cost time but no memory.
 */
public final class Importance {
    private final Cover cover;
    private final Graph graph;
    private final IntArray edgeCommunities;
    private final Workers workers;
    private final PackedEdges packed;
    private final IntArray marks;
    /** For each community, its documents that hold the node. */
    private final Slots documents;

    private Importance(
            Cover cover, Graph graph, IntArray edgeCommunities, PackedEdges packed, Arena arena, Workers workers) {
        this.cover = cover;
        this.graph = graph;
        this.edgeCommunities = edgeCommunities;
        this.packed = packed;
        this.workers = workers;
        marks = packed.newMarks(arena);
        documents = new Slots(cover.communityCount(), arena);
    }

    /** One value for each membership of the cover. */
    public static DoubleArray of(Cover cover, Graph graph, IntArray edgeCommunities, Arena arena, Workers workers) {
        DoubleArray importances = arena.doubles(cover.membershipCount());
        try (Arena scratch = arena.child()) {
            PackedEdges packed = new PackedEdges(cover, graph, edgeCommunities, scratch, workers);
            PerWorker<Importance> counters = new PerWorker<>(
                    workers, () -> new Importance(cover, graph, edgeCommunities, packed, scratch, workers));
            workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    counters.get(worker).setOdds(node, importances);
                }
            });
        }
        workers.forRanges(cover.communityCount(), (worker, from, to) -> {
            for (int community = from; community < to; community++) {
                normalise(cover, community, importances);
            }
        });
        return importances;
    }

    private void setOdds(int node, DoubleArray odds) {
        countDocuments(node);
        double explained = 0;
        for (int slot = 0; slot < documents.size(); slot++) {
            explained += documents.sum(slot);
        }
        for (long membership = cover.firstMembership(node); membership < cover.endMembership(node); membership++) {
            double own = documents.sumOf(cover.community(membership));
            odds.set(membership, Math.max(1, own) / (explained - own + 1));
        }
    }

    private void countDocuments(int node) {
        documents.clear();
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int community = edgeCommunities.get(graph.edge(arc));
            if (community >= 0) {
                documents.add(community, 1);
            }
        }
        packed.countAround(node, marks, documents, workers);
    }

    private static void normalise(Cover cover, int community, DoubleArray odds) {
        double sum = 0;
        for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
            sum += odds.get(cover.membership(member));
        }
        for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
            odds.set(cover.membership(member), odds.get(cover.membership(member)) / sum);
        }
    }
}
