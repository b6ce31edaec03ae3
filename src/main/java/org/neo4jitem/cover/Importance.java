package org.neo4jitem.cover;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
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
    private final NodeSet neighbours;
    /** For each community plus 1, its documents that hold the node. */
    private final Slots documents;

    private Importance(Cover cover, Graph graph, IntArray edgeCommunities, Arena arena, Workers workers) {
        this.cover = cover;
        this.graph = graph;
        this.edgeCommunities = edgeCommunities;
        this.workers = workers;
        neighbours = new NodeSet(graph, arena);
        documents = new Slots(cover.communityCount() + 1, arena);
    }

    /** One value for each membership of the cover. */
    public static DoubleArray of(
            Cover cover, Documents documents, IntArray edgeCommunities, Arena arena, Workers workers) {
        return of(cover, documents.graph(), edgeCommunities, arena, workers);
    }

    /** The same without the documents. */
    @Internal
    public static DoubleArray of(Cover cover, Graph graph, IntArray edgeCommunities, Arena arena, Workers workers) {
        DoubleArray importances = arena.doubles(cover.membershipCount());
        try (Arena scratch = arena.child()) {
            PerWorker<Importance> counters =
                    new PerWorker<>(workers, () -> new Importance(cover, graph, edgeCommunities, scratch, workers));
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
        double explained = -documents.sumOf(0);
        for (int slot = 0; slot < documents.size(); slot++) {
            explained += documents.sum(slot);
        }
        for (long membership = cover.firstMembership(node); membership < cover.endMembership(node); membership++) {
            double own = documents.sumOf(cover.community(membership) + 1);
            odds.set(membership, Math.max(1, own) / (explained - own + 1));
        }
    }

    private void countDocuments(int node) {
        documents.clear();
        neighbours.clear();
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            neighbours.add(graph.neighbour(arc));
            documents.add(edgeCommunities.get(graph.edge(arc)) + 1, 1);
        }
        for (int member = 0; member < neighbours.size(); member++) {
            workers.checkNowAndThen(member);
            countArcs(neighbours.findArcsOnce(neighbours.node(member)));
        }
    }

    // In a dense graph long runs of arcs have the same community.
    private void countArcs(int count) {
        int community = -1;
        int runStart = 0;
        for (int i = 0; i < count; i++) {
            int next = edgeCommunities.get(graph.edge(neighbours.arc(i)));
            if (next != community) {
                documents.add(community + 1, i - runStart);
                community = next;
                runStart = i;
            }
        }
        documents.add(community + 1, count - runStart);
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
