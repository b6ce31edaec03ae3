package org.neo4jitem.call.analysis;

import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.portrait.LinkCounts;
import org.neo4jitem.cover.portrait.Roles;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.guidance.SeedValues;

/** The rows of {@code item.stream} and of the command line's {@code detect}, community by community. */
public final class MembershipRows {
    private final Cover cover;
    private final DoubleArray importances;
    private final @Nullable Roles roles;
    private final @Nullable FloatArray confidences;
    private final IntArray links;
    private final SeedValues seedValues;
    private final IntToLongFunction ids;

    /** A row, for any kind of node. Its components are the columns. */
    public record Row<N>(
            N node,
            long communityId,
            double strength,
            double importance,
            @Nullable String role,
            @Nullable Double confidence,
            long links,
            @Nullable Object seedValue) {}

    /** @param ids gives the id of each community of the analysis's level */
    public MembershipRows(Analysis analysis, IntToLongFunction ids, Arena arena, Workers workers) {
        workers.monitor().phase("importance");
        this.cover = analysis.atLevel().cover();
        this.importances = analysis.atLevel().importances(arena, workers);
        PropertyGraph graph = analysis.projection().properties();
        Explanation explanation = analysis.atLevel().explanation();
        this.roles = graph.isDirected() ? new Roles(graph, explanation, arena, workers) : null;
        workers.monitor().phase("confidence");
        this.confidences = explanation.confidences(arena, workers).orElse(null);
        this.links = LinkCounts.of(graph, explanation, arena, workers);
        this.seedValues = analysis.atLevel().seedValues();
        this.ids = ids;
    }

    public long count() {
        return cover.membershipCount();
    }

    public <N> Row<N> row(long index, IntFunction<N> nodes) {
        return ofMembership(nodes.apply(cover.node(index)), cover.membership(index));
    }

    /** The row of one of a node's memberships, as the cover numbers them. */
    public <N> Row<N> ofMembership(N node, long membership) {
        return new Row<>(
                node,
                ids.applyAsLong(cover.community(membership)),
                cover.strength(membership),
                importances.get(membership),
                roles == null ? null : roles.of(membership).text(),
                confidences == null ? null : Double.valueOf(confidences.get(membership)),
                links.get(membership),
                seedValues.of(cover.community(membership)));
    }
}
