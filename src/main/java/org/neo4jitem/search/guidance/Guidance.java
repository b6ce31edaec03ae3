package org.neo4jitem.search.guidance;

import java.util.Optional;
import java.util.OptionalInt;
import org.neo4jitem.graph.property.KnownMembers;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * What a user has said of the communities.
 *
 * @param known for each node the groups that it is known to be in, ascending and below {@code groupCount}
 * @param count how many communities there must be, those of the groups among them; empty if the search decides
 * @param broad whether the count has yet to be chosen, as that of the {@link BroadGroups}
 */
public record Guidance(IntLists known, int groupCount, OptionalInt count, boolean broad, SizeLimits limits) {

    /** Empty if nothing was said, or there is nothing to say it of. Refuses guidance that contradicts itself. */
    public static Optional<Guidance> of(
            PropertyGraph graph, OptionalInt count, boolean broad, boolean seededOnly, SizeLimits limits, Arena arena) {
        Optional<KnownMembers> known = graph.known().filter(any -> any.groupCount() > 0);
        int nodeCount = graph.graph().nodeCount();
        if (known.isEmpty()) {
            return (count.isEmpty() && !broad) || nodeCount == 0
                    ? Optional.empty()
                    : Optional.of(new Guidance(nobody(nodeCount, arena), 0, count, broad, limits));
        }
        int groups = known.get().groupCount();
        if (count.isPresent() && (count.getAsInt() < groups || (seededOnly && count.getAsInt() > groups))) {
            throw new IllegalArgumentException("communityCount is " + count.getAsInt() + ", but the seedProperty has "
                    + groups + " values, and each is a community"
                    + (seededOnly ? ", and seededOnly allows no other" : "")
                    + ". Ask for " + groups + (seededOnly ? "" : " or more") + ", or remove communityCount.");
        }
        requireRoom(known.get(), limits.most());
        return Optional.of(new Guidance(
                known.get().ofNodes(),
                groups,
                seededOnly ? OptionalInt.of(groups) : count,
                broad && !seededOnly,
                limits));
    }

    /** An empty list for each node. */
    static IntLists nobody(int nodeCount, Arena arena) {
        return new IntLists(arena.longs(nodeCount + 1L), arena.ints(0));
    }

    private static void requireRoom(KnownMembers known, int most) {
        for (int group = 0; group < known.groupCount(); group++) {
            int size = known.ofGroups().size(group);
            if (size > most) {
                throw new IllegalArgumentException("The seedProperty gives " + size + " nodes the value '"
                        + known.value(group) + "', but maxCommunitySize is " + most + ". Raise that to " + size
                        + " or more, or remove it.");
            }
        }
    }

    /** Whether no community is born or ends once the search has started. */
    public boolean isCounted() {
        return broad || count.isPresent();
    }

    /** Whether the count may have room for communities beside those of the groups. */
    boolean needsClusters() {
        return broad || fixedCount() > groupCount;
    }

    Guidance withCount(int chosen) {
        return new Guidance(known, groupCount, OptionalInt.of(chosen), false, limits);
    }

    /** How many communities must stand in the end. They have the first numbers, and those of the groups come first. */
    public int fixedCount() {
        return count.orElse(groupCount);
    }

    /** The same for a copy of the graph, whose nodes are these. */
    Guidance on(IntVector nodes, Arena arena, Workers workers) {
        IntLists moved = ListBuilder.build(
                nodes.intSize(), arena, workers, (worker, node, out) -> out.addAll(known, nodes.get(node)));
        return new Guidance(
                moved,
                groupCount,
                count,
                broad,
                new SizeLimits(limits.counted().on(nodes::get), limits.least(), limits.most()));
    }
}
