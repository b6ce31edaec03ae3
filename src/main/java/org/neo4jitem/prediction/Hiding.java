package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.HashCommon;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.EdgeLinks;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.parallel.Workers;

/**
 * What one turn of a rehearsal does not see: a tenth of the predicted links, and where newcomers can get rows, all
 * links of a few nodes, which then stand for newcomers.
 */
final class Hiding implements Arcs.Filter {
    static final int ONE_IN = 10;

    private static final int NEWCOMER_ONE_IN = 32;

    private final Relation relation;
    private final int turn;
    private final boolean withNewcomers;

    Hiding(Relation relation, int turn) {
        this.relation = relation;
        this.turn = turn;
        withNewcomers = !relation.otherTypes().isEmpty();
    }

    boolean isNewcomer(int node) {
        return withNewcomers && Math.floorMod(HashCommon.murmurHash3(~node), NEWCOMER_ONE_IN) == turn;
    }

    /** The links of a pair go together, unless they point opposite ways. */
    @Override
    public boolean keeps(int link, int node, int other) {
        long pair = (long) Math.min(node, other) << Integer.SIZE | Math.max(node, other);
        boolean backward = relation.graph().links().way(link) == EdgeLinks.BACKWARD;
        return !relation.isPredicted(link)
                || (Math.floorMod(HashCommon.murmurHash3(backward ? ~pair : pair), ONE_IN) != turn
                        && !isNewcomer(node)
                        && !isNewcomer(other));
    }

    /** The edges at the nodes that are rehearsed, without what is hidden. */
    PropertyGraph rest(LocalityOrder order, Arena arena, Workers workers) {
        PropertyGraph whole = relation.graph();
        Graph graph = whole.graph();
        try (Arena scratch = arena.child()) {
            Bits hidden = new Bits(whole.links().count(), scratch);
            workers.forRanges(graph.edgeCount(), (worker, from, to) -> {
                for (int edge = from; edge < to; edge++) {
                    boolean near = order.isRehearsed(graph.source(edge)) || order.isRehearsed(graph.target(edge));
                    for (int link = whole.links().first(edge);
                            link < whole.links().end(edge);
                            link++) {
                        if (!near || !keeps(link, graph.source(edge), graph.target(edge))) {
                            hidden.addAtomically(link);
                        }
                    }
                }
            });
            return whole.without(hidden::contains, arena, workers);
        }
    }
}
