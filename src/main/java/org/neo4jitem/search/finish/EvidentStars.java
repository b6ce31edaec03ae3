package org.neo4jitem.search.finish;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.Core;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Rules;

/**
 * Divides each community that is a tree of stars into those. A <em>star</em> is a node together with its neighbours
 * that have no other, if they are at least half of them. In a tree the objective has little to go by, and joins small
 * stars at random. That shows where a community's edges lead out to other stars, just as those inside it do.
 */
public final class EvidentStars {
    private EvidentStars() {}

    /** A divided community is left without members, and its stars come after all others. */
    static IntLists divide(IntLists members, Graph graph, Rules rules, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Core core = new Core(graph, node -> false, scratch, workers);
            IntLists hubs = ListBuilder.build(members.count(), scratch, workers, (worker, community, out) -> {
                if (community >= rules.fixedCount() && rules.regroups() && rules.hasOpenMember(members, community)) {
                    appendHubs(members, community, graph, core, out);
                }
            });
            int count = members.count() + Math.toIntExact(hubs.totalSize());
            return ListBuilder.build(count, arena, workers, (worker, community, out) -> {
                if (community >= members.count()) {
                    appendStar(graph, hubs.get(community - members.count()), out);
                } else if (hubs.size(community) == 0) {
                    out.addAll(members, community);
                }
            });
        }
    }

    /** Appends none unless several stars hold nearly all members, and few edges close a cycle. */
    private static void appendHubs(IntLists members, int community, Graph graph, Core core, IntVector out) {
        int size = members.size(community);
        long leaves = 0;
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            leaves += graph.degree(members.get(at)) == 1 ? 1 : 0;
        }
        if (2 * leaves <= size) {
            return;
        }
        long start = out.size();
        long arcsInside = 0;
        long starsInCore = 0;
        boolean amongStars = true;
        for (long at = members.start(community), end = members.end(community); at < end && amongStars; at++) {
            int node = members.get(at);
            for (long arc = graph.firstArc(node), last = graph.endArc(node); arc < last && amongStars; arc++) {
                boolean inside = members.find(community, graph.neighbour(arc)) >= 0;
                arcsInside += inside ? 1 : 0;
                amongStars = inside || leaves(graph, graph.neighbour(arc)) > 0;
            }
            if (leaves(graph, node) > 0) {
                out.add(node);
                starsInCore += core.contains(node) ? 1 : 0;
            }
        }
        long stars = out.size() - start;
        // A ring of stars has one cycle. So has a triangle whose members have leaves, but that is a group.
        long cycles = arcsInside / 2 - (size - 1);
        if (!amongStars || (cycles == 0 ? stars : starsInCore) < 2 + 2 * cycles || stars + leaves + 1 + cycles < size) {
            out.setSize(start);
        }
    }

    /** The leaves of the star around a node, or 0 if it is the hub of none. */
    public static int leaves(Graph graph, int node) {
        int leaves = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            leaves += graph.degree(graph.neighbour(arc)) == 1 ? 1 : 0;
        }
        return leaves + 1 >= Objective.LEAST_SIZE && 2L * leaves >= graph.degree(node) ? leaves : 0;
    }

    private static void appendStar(Graph graph, int hub, IntVector out) {
        long start = out.size();
        out.add(hub);
        for (long arc = graph.firstArc(hub), end = graph.endArc(hub); arc < end; arc++) {
            if (graph.degree(graph.neighbour(arc)) == 1) {
                out.add(graph.neighbour(arc));
            }
        }
        out.values().sort(start, out.size());
    }
}
