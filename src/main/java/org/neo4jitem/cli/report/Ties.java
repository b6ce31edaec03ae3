package org.neo4jitem.cli.report;

import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.portrait.TopNodes;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/** Finds the communities to which most of a community's links lead. A link leads to its far end's strongest one. */
record Ties(Graph graph, Cover cover) {
    private static final int MOST = 4;

    /** For each of the first communities, pairs of another and the percentage of the weight that leads there. */
    IntLists ofFirst(int count, Arena arena, Workers workers) {
        PerWorker<Slots> sums = new PerWorker<>(workers, () -> new Slots(cover.communityCount(), arena));
        return ListBuilder.build(
                count, arena, workers, (worker, community, out) -> find(community, sums.get(worker), out));
    }

    private void find(int community, Slots sums, IntVector out) {
        sums.clear();
        double volume = 0;
        for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
            int node = cover.node(member);
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                long strongest = cover.firstMembership(graph.neighbour(arc));
                volume += graph.weight(arc);
                if (strongest < cover.endMembership(graph.neighbour(arc))) {
                    sums.add(cover.community(strongest), graph.weight(arc));
                }
            }
        }
        TopNodes closest = new TopNodes(MOST);
        for (int slot = 0; slot < sums.size(); slot++) {
            if (sums.key(slot) != community) {
                closest.offer(sums.key(slot), sums.sum(slot));
            }
        }
        for (int other : closest.nodes()) {
            out.add(other);
            out.add(ReportData.percent(sums.sumOf(other) / volume));
        }
    }
}
