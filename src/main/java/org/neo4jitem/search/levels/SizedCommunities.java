package org.neo4jitem.search.levels;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * The final communities of level 0: those found, divided where they are too large and without those that are too small.
 *
 * @param origins groups the communities that were divided from the same one
 */
public record SizedCommunities(Numbering numbering, Partition origins) {

    /** The communities below {@code fixedCount} stay as they are. */
    public static SizedCommunities of(
            Graph graph, Memberships found, int fixedCount, SizeLimits limits, Arena arena, Workers workers) {
        Members counted = limits.counted();
        int communityLimit = found.communityLimit();
        if (limits.most() >= graph.nodeCount()) {
            return numbered(
                    found, IntUnaryOperator.identity(), community -> community < fixedCount, limits, arena, workers);
        }
        try (Arena scratch = arena.child()) {
            IntArray numbers = scratch.ints(communityLimit);
            Numbering distinct = Numbering.of(
                    found.ofNodes(), numbers, 1, community -> community < fixedCount, counted, scratch, workers);
            Bits fixed = new Bits(communityLimit, scratch);
            IntStream.range(0, fixedCount).map(numbers::get).forEach(fixed::add);
            IntLists whole = distinct.memberships().transpose(distinct.communityCount(), scratch, workers);
            Division division = Division.of(whole, limits.least(), limits.most(), graph, counted, scratch, workers);
            return numbered(
                    Memberships.ofMembers(division.members(), graph.nodeCount(), scratch, workers),
                    division.origins()::get,
                    part -> fixed.contains(division.origins().get(part)),
                    limits,
                    arena,
                    workers);
        }
    }

    private static SizedCommunities numbered(
            Memberships found,
            IntUnaryOperator originOf,
            IntPredicate fixed,
            SizeLimits limits,
            Arena arena,
            Workers workers) {
        int limit = found.communityLimit();
        try (IntArray numbers = arena.unclearedInts(limit)) {
            Numbering numbering =
                    Numbering.of(found.ofNodes(), numbers, limits.least(), fixed, limits.counted(), arena, workers);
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
