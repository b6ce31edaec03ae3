package org.neo4jitem.search.model;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * What the refinement maximises: the log-probability of the graph together with its cover. Up to a constant, that is
 *
 * <pre>
 *   sum over edges of        {@link Rate#edge}(weight, rate)
 * - the meetings that the background and the communities are expected to make
 * + sum over nodes of        {@link Prior#node}(its number of communities, its activity, its volume)
 * + sum over communities of  {@link Prior#community}(its size)
 * - the naming of each community's district
 * </pre>
 */
public final class Objective {
    /** The search gives no node more communities, which bounds the cost of looking at a neighbour. */
    public static final int MAX_MEMBERSHIPS = 32;

    /** Fewer nodes are an edge, not a community. */
    public static final int LEAST_SIZE = 3;

    private static final Curve LOG = new Curve(Math::log);

    private Objective() {}

    /** The objective of a whole model, in one pass over the edges. Those of one graph can be compared. */
    public static double of(Model model, Arena arena, Workers workers) {
        double total = model.prior().constant() - model.background().cost();
        CommunityTable communities = model.communities();
        for (int community = 0; community < communities.limit(); community++) {
            if (communities.size(community) > 0) {
                total += model.prior().community(communities.size(community)) - communities.meetings(community);
            }
        }
        try (Arena scratch = arena.child()) {
            PerWorker<PairRates> rates = new PerWorker<>(workers, () -> new PairRates(model, scratch));
            return total
                    + workers.sum(model.nodes().count(), (worker, from, to) -> {
                        double sum = 0;
                        for (int node = from; node < to; node++) {
                            sum += model.graph().degree(node) == 0 ? 0 : ofNode(model, node, rates.get(worker));
                        }
                        return sum;
                    });
        }
    }

    /** The node's own term, and those of its edges to lower nodes. */
    private static double ofNode(Model model, int node, PairRates rates) {
        Graph graph = model.graph();
        NodeTable nodes = model.nodes();
        double sum = model.prior().node(nodes.size(node), nodes.activity(node), nodes.volume(node));
        rates.fromNext(node);
        for (long arc = graph.firstArc(node), end = graph.endArc(node);
                arc < end && graph.neighbour(arc) < node;
                arc++) {
            sum += model.rate().edge(graph.weight(arc), rates.along(arc));
        }
        return sum;
    }

    /** The logarithm, to four decimals, several times as fast. */
    public static double log(double x) {
        return LOG.at(x);
    }
}
