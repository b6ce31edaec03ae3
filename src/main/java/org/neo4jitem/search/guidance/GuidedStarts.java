package org.neo4jitem.search.guidance;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Louvain;
import org.neo4jitem.search.clustering.Partition;

/** The covers from which a guided search sets out. In each, a group's community has the group's number. */
final class GuidedStarts {

    /** With fewer known members, a group says too little of how far it reaches. */
    private static final int MANY_KNOWN = 5;

    private final Graph graph;
    private final Guidance guidance;
    private final IntLists known;
    private final Arena arena;
    private final Workers workers;

    /** The graph's weights say how much each edge counts. All that is returned lives in the arena. */
    GuidedStarts(Graph graph, Guidance guidance, Arena arena, Workers workers) {
        this.graph = graph;
        this.guidance = guidance;
        this.arena = arena;
        this.workers = workers;
        known = guidance.known();
    }

    /** For each node its community, where the groups' are the only ones. */
    IntLists ofKnown() {
        return knownOr(new Spreading(graph, known, guidance.groupCount(), arena, workers).fromSources(known));
    }

    /** The same among the wished number of communities, from a guess at them. */
    IntLists ofGuess(IntLists clusters) {
        Spreading spreading = new Spreading(graph, known, guidance.fixedCount(), arena, workers);
        IntLists guess = knownOr(clusters);
        if (guidance.groupCount() > 0) {
            return knownOr(sparing(spreading.fromSources(guess), guess));
        }
        // Spreading knows of no limit on sizes.
        return guidance.limits().most() < graph.nodeCount() ? guess : sparing(spreading.smooth(guess), guess);
    }

    /** A further community that the spreading has left under the least size gets back the nodes that it had. */
    private IntLists sparing(IntLists spread, IntLists guess) {
        IntArray sizes = guidance.limits()
                .counted()
                .counts(spread.transpose(guidance.fixedCount(), arena, workers), arena, workers);
        return ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
            boolean needed = guess.size(node) > 0
                    && guess.first(node) >= guidance.groupCount()
                    && sizes.get(guess.first(node)) < guidance.limits().least();
            out.addAll(needed ? guess : spread, node);
        });
    }

    private IntLists knownOr(IntLists others) {
        return ListBuilder.build(
                graph.nodeCount(),
                arena,
                workers,
                (worker, node, out) -> out.addAll(known.size(node) > 0 ? known : others, node));
    }

    /**
     * A cover whose communities the groups have adopted, with the known members added. A group that adopted none starts
     * with the nodes that two of its known members are linked to, and with what they spread to.
     *
     * @param changed gets the nodes that have joined a community, and their neighbours
     */
    IntLists adding(Memberships cover, Bits changed) {
        IntLists members = cover.ofNodes().transpose(cover.communityLimit(), arena, workers);
        IntLists ofGroups = known.transpose(guidance.groupCount(), arena, workers);
        IntPredicate isBroad = group -> members.size(group) == 0 && ofGroups.size(group) >= MANY_KNOWN;
        IntLists clusters =
                IntStream.range(0, ofGroups.count()).anyMatch(isBroad) ? gatherings(isBroad, ofGroups) : members;
        PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(graph.nodeCount(), arena));
        IntLists added = ListBuilder.build(members.count(), arena, workers, (worker, community, out) -> {
            long start = out.size();
            out.addAll(members, community);
            if (community < ofGroups.count()) {
                out.addAll(ofGroups, community);
                if (members.size(community) == 0) {
                    out.addAll(clusters, community);
                    appendCommonNeighbours(ofGroups, community, tallies.get(worker), out);
                }
            }
            out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
        });
        for (int group = 0; group < ofGroups.count(); group++) {
            for (long at = added.start(group); at < added.end(group); at++) {
                if (members.find(group, added.get(at)) < 0) {
                    openAround(added.get(at), changed);
                }
            }
        }
        return added.transpose(graph.nodeCount(), arena, workers);
    }

    private void openAround(int node, Bits changed) {
        changed.add(node);
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            changed.add(graph.neighbour(arc));
        }
    }

    /** For each group the nodes that it spreads to, within the clusters that have a known member of it. */
    private IntLists gatherings(IntPredicate wanted, IntLists ofGroups) {
        Partition clusters = Louvain.of(graph, arena, workers);
        IntLists reached = ListBuilder.build(ofGroups.count(), arena, workers, (worker, group, out) -> {
            long start = out.size();
            for (long at = ofGroups.start(group); at < ofGroups.end(group) && wanted.test(group); at++) {
                out.add(clusters.of(ofGroups.get(at)));
            }
            out.values().sort(start, out.size());
        });
        IntLists spread = new Spreading(graph, known, ofGroups.count(), arena, workers).fromSources(known);
        return Grouping.group(ofGroups.count(), graph.nodeCount(), arena, workers, (from, to, groups) -> {
            for (int node = from; node < to; node++) {
                if (spread.size(node) > 0 && reached.find(spread.first(node), clusters.of(node)) >= 0) {
                    groups.add(spread.first(node), node);
                }
            }
        });
    }

    private void appendCommonNeighbours(IntLists ofGroups, int group, Slots ties, IntVector out) {
        for (long at = ofGroups.start(group); at < ofGroups.end(group); at++) {
            for (long arc = graph.firstArc(ofGroups.get(at)), end = graph.endArc(ofGroups.get(at)); arc < end; arc++) {
                ties.add(graph.neighbour(arc), 1);
            }
        }
        for (int slot = 0; slot < ties.size(); slot++) {
            if (ties.sum(slot) >= Math.min(2, ofGroups.size(group))) {
                out.add(ties.key(slot));
            }
        }
        ties.clear();
    }
}
