package org.neo4jitem.search.guidance;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.graph.property.KnownMembers;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** The known group that each community of a level grew from. Any thread may read it. */
public final class SeedValues {
    public static final SeedValues NONE = new SeedValues(community -> Adoption.NONE, Optional.empty());

    private final IntUnaryOperator groups;
    private final Optional<KnownMembers> known;

    private SeedValues(IntUnaryOperator groups, Optional<KnownMembers> known) {
        this.groups = groups;
        this.known = known;
    }

    /** For a cover in which each group can have a community with all its known members. */
    public static SeedValues of(PropertyGraph graph, Numbering cover, Guidance guidance, Arena arena, Workers workers) {
        if (guidance.groupCount() == 0) {
            return NONE;
        }
        Adoption adoption =
                new Adoption(graph.graph(), cover.memberships(), cover.communityCount(), guidance, arena, workers);
        return new SeedValues(adoption::groupOf, graph.known());
    }

    /** The number of a community's group among the {@link KnownMembers}, or -1. */
    public int groupOf(int community) {
        return groups.applyAsInt(community);
    }

    /** A String or a Long, or null for a community without a group. */
    public @Nullable Object of(int community) {
        return groupOf(community) == Adoption.NONE ? null : known.orElseThrow().value(groupOf(community));
    }
}
