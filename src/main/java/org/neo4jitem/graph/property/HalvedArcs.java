package org.neo4jitem.graph.property;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * A directed graph as an undirected one. Each node has two <em>halves</em>: twice its number sends, and has its
 * undirected links too, and 1 more than that receives. If both have links, a link of one further type ties them. The
 * halves' label sets are numbered in the same way. Only their lists of neighbours take memory.
 */
public final class HalvedArcs implements TypedArcs {
    private static final String TIE = "tie";
    private static final int NONE = -1;

    private final PropertyGraph whole;
    private final EdgeLinks links;
    private final boolean[] apart;
    private final Graph graph;

    /** {@code apart} tells for each type whether its links end at the receiving halves. */
    public HalvedArcs(PropertyGraph whole, boolean[] apart, Arena arena, Workers workers) {
        this.whole = whole;
        this.apart = apart.clone();
        links = whole.links();
        graph = GraphBuilder.unnumbered(neighbours(arena, workers), arena);
    }

    /** Whether any node both sends and receives. If none does, the halves are no more than the nodes. */
    public static boolean anyTie(PropertyGraph whole) {
        Graph graph = whole.graph();
        EdgeLinks links = whole.links();
        for (int node = 0; node < graph.nodeCount(); node++) {
            boolean sends = false;
            boolean receives = false;
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                for (int link = links.first(graph.edge(arc)); link < links.end(graph.edge(arc)); link++) {
                    sends |= links.runsFrom(link, node, graph.neighbour(arc));
                    receives |= links.runsFrom(link, graph.neighbour(arc), node);
                }
            }
            if (sends && receives) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Graph graph() {
        return graph;
    }

    /** The whole graph's, and then the tie if there is one. Takes a pass over the nodes. */
    @Override
    public List<LinkType> types() {
        List<LinkType> types = new ArrayList<>();
        for (LinkType type : whole.types()) {
            int side = apart[types.size()] ? 1 : 0;
            List<LinkType.Ends> ends = type.ends().stream()
                    .map(own ->
                            new LinkType.Ends(2 * own.sourceLabelSet(), 2 * own.targetLabelSet() + side, own.count()))
                    .toList();
            types.add(new LinkType(type.names(), false, false, type.count(), type.givenWeight(), ends));
        }
        List<LinkType.Ends> ties = ties();
        if (!ties.isEmpty()) {
            long count = ties.stream().mapToLong(LinkType.Ends::count).sum();
            types.add(new LinkType(List.of(TIE), false, false, count, OptionalDouble.empty(), ties));
        }
        return types;
    }

    @Override
    public int labelSetCount() {
        return 2 * whole.labelSetCount();
    }

    @Override
    public int labelSet(int half) {
        return 2 * whole.labelSet(half / 2) + half % 2;
    }

    /** All ties are the link after the whole graph's last. */
    @Override
    public int link(int half, long arc, Preference preference) {
        int other = graph.neighbour(arc);
        if (other == (half ^ 1)) {
            return links.count();
        }
        int edge = whole.graph().edge(whole.graph().arcBetween(half / 2, other / 2));
        int best = NONE;
        for (int link = links.first(edge); link < links.end(edge); link++) {
            boolean joins = halfAt(link, half / 2, other / 2) == half && halfAt(link, other / 2, half / 2) == other;
            if (joins && (best == NONE || preference.prefers(links.type(link), links.type(best), half, other))) {
                best = link;
            }
        }
        return best;
    }

    @Override
    public int type(int link) {
        return link == links.count() ? apart.length : links.type(link);
    }

    @Override
    public boolean isWeighted() {
        return links.isWeighted();
    }

    @Override
    public double weight(int link) {
        return link == links.count() ? 1 : links.weight(link);
    }

    private IntLists neighbours(Arena arena, Workers workers) {
        int nodeCount = whole.graph().nodeCount();
        long most = 2L * links.count() + 2L * nodeCount;
        return ListBuilder.build(
                Math.multiplyExact(2, nodeCount), most, arena, workers, (worker, half, out) -> append(half, out));
    }

    private void append(int half, IntVector out) {
        Graph nodes = whole.graph();
        int node = half / 2;
        long start = out.size();
        boolean twinHasLinks = false;
        for (long arc = nodes.firstArc(node), end = nodes.endArc(node); arc < end; arc++) {
            int other = nodes.neighbour(arc);
            for (int link = links.first(nodes.edge(arc)), last = links.end(nodes.edge(arc)); link < last; link++) {
                if (halfAt(link, node, other) == half) {
                    out.add(halfAt(link, other, node));
                } else {
                    twinHasLinks = true;
                }
            }
        }
        if (twinHasLinks && out.size() > start) {
            out.add(half ^ 1);
        }
        out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
    }

    /** The half of a node at which its link to another ends. */
    private int halfAt(int link, int node, int other) {
        return 2 * node + (apart[links.type(link)] && !links.runsFrom(link, node, other) ? 1 : 0);
    }

    private List<LinkType.Ends> ties() {
        long[] counts = new long[whole.labelSetCount()];
        for (int half = 0; half < graph.nodeCount(); half += 2) {
            counts[whole.labelSet(half / 2)] += graph.degree(half) > 0 && graph.degree(half + 1) > 0 ? 1 : 0;
        }
        return IntStream.range(0, counts.length)
                .filter(set -> counts[set] > 0)
                .mapToObj(set -> new LinkType.Ends(2 * set, 2 * set + 1, counts[set]))
                .toList();
    }
}
