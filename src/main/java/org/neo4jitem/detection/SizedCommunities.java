package org.neo4jitem.detection;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.levels.Division;

/**
 * The final communities of level 0: those found, divided where they are too large and without those that are too small.
 *
 * @param origins groups the communities that were divided from the same one
 */
record SizedCommunities(Numbering numbering, Partition origins) {
    /** The share of the members with edges that the least size may leave out without a warning. */
    private static final double FEW = 0.1;

    /** The communities below {@code fixedCount} stay as they are. */
    static SizedCommunities of(
            Graph graph,
            Members counted,
            IntLists memberships,
            int communityLimit,
            int fixedCount,
            Settings settings,
            Arena arena,
            Workers workers) {
        if (settings.maxCommunitySize() >= graph.nodeCount()) {
            return numbered(
                    memberships,
                    communityLimit,
                    IntUnaryOperator.identity(),
                    community -> community < fixedCount,
                    counted,
                    settings,
                    arena,
                    workers);
        }
        try (Arena scratch = arena.child()) {
            IntArray numbers = scratch.ints(communityLimit);
            Numbering distinct = Numbering.of(
                    memberships, numbers, 1, community -> community < fixedCount, counted, scratch, workers);
            Bits fixed = new Bits(communityLimit, scratch);
            IntStream.range(0, fixedCount).map(numbers::get).forEach(fixed::add);
            IntLists whole = distinct.memberships().transpose(distinct.communityCount(), scratch, workers);
            Division division = Division.of(
                    whole, settings.minCommunitySize(), settings.maxCommunitySize(), graph, counted, scratch, workers);
            IntLists parts = division.members().transpose(graph.nodeCount(), scratch, workers);
            return numbered(
                    parts,
                    division.members().count(),
                    division.origins()::get,
                    part -> fixed.contains(division.origins().get(part)),
                    counted,
                    settings,
                    arena,
                    workers);
        }
    }

    /**
     * Whether the least size has kept some communities, but cost many members all of theirs. The refinement places
     * every node with an edge, so that this also tells of a stored result, which lacks what was dropped.
     */
    boolean leaveManyOut(Graph graph, Members counted, IntLists found, Settings settings) {
        long linked = 0;
        long leftOut = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (graph.degree(node) > 0 && counted.contains(node)) {
                linked++;
                leftOut +=
                        numbering.memberships().size(node) == 0 && (settings.refine() || found.size(node) > 0) ? 1 : 0;
            }
        }
        return leftOut < linked && leftOut >= FEW * linked;
    }

    private static SizedCommunities numbered(
            IntLists memberships,
            int limit,
            IntUnaryOperator originOf,
            IntPredicate fixed,
            Members counted,
            Settings settings,
            Arena arena,
            Workers workers) {
        try (IntArray numbers = arena.unclearedInts(limit)) {
            Numbering numbering =
                    Numbering.of(memberships, numbers, settings.minCommunitySize(), fixed, counted, arena, workers);
            IntArray origins = arena.unclearedInts(numbering.communityCount());
            int originLimit = 0;
            for (int community = 0; community < limit; community++) {
                if (numbers.get(community) >= 0) {
                    originLimit = Math.max(originLimit, originOf.applyAsInt(community) + 1);
                    origins.set(numbers.get(community), originOf.applyAsInt(community));
                }
            }
            return new SizedCommunities(numbering, Partition.ofLabels(origins, originLimit, arena));
        }
    }
}
