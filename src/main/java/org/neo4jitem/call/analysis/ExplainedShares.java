package org.neo4jitem.call.analysis;

import java.util.Arrays;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.EdgeLinks;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/** One thread's count, for each type, of the links whose ends share a community. */
final class ExplainedShares {
    private final Graph edges;
    private final EdgeLinks links;
    private final Cover cover;
    private final boolean[] own;
    private final long[] counts;

    private ExplainedShares(PropertyGraph graph, Cover cover) {
        this.edges = graph.graph();
        this.links = graph.links();
        this.cover = cover;
        own = new boolean[cover.communityCount()];
        counts = new long[graph.types().size()];
    }

    /** The share of each type's links. The cover has the non-members too. */
    static double[] of(PropertyGraph graph, Cover cover, Workers workers) {
        PerWorker<ExplainedShares> counters = new PerWorker<>(workers, () -> new ExplainedShares(graph, cover));
        workers.forRanges(cover.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                counters.get(worker).count(node);
            }
        });
        double[] shares = new double[graph.types().size()];
        Arrays.setAll(shares, type -> {
            long explained =
                    counters.all().stream().mapToLong(each -> each.counts[type]).sum();
            return (double) explained / graph.types().get(type).count();
        });
        return shares;
    }

    /** An edge is counted at its end with more communities, so that a hub's are not read for each neighbour. */
    private void count(int node) {
        for (long membership = cover.firstMembership(node); membership < cover.endMembership(node); membership++) {
            own[cover.community(membership)] = true;
        }
        for (long arc = edges.firstArc(node), end = edges.endArc(node); arc < end; arc++) {
            int other = edges.neighbour(arc);
            long surplus = memberships(node) - memberships(other);
            if ((surplus > 0 || (surplus == 0 && node < other)) && shares(other)) {
                for (int link = links.first(edges.edge(arc)); link < links.end(edges.edge(arc)); link++) {
                    counts[links.type(link)]++;
                }
            }
        }
        for (long membership = cover.firstMembership(node); membership < cover.endMembership(node); membership++) {
            own[cover.community(membership)] = false;
        }
    }

    private long memberships(int node) {
        return cover.endMembership(node) - cover.firstMembership(node);
    }

    private boolean shares(int other) {
        for (long membership = cover.firstMembership(other); membership < cover.endMembership(other); membership++) {
            if (own[cover.community(membership)]) {
                return true;
            }
        }
        return false;
    }
}
