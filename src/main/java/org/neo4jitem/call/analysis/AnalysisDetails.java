package org.neo4jitem.call.analysis;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.LongToIntFunction;
import org.neo4jitem.cover.portrait.Captioner;
import org.neo4jitem.cover.portrait.LinkCounts;
import org.neo4jitem.cover.portrait.Portraits;
import org.neo4jitem.cover.portrait.Roles;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.result.MembershipProperty;
import org.neo4jitem.store.result.ResultDetails;

/** The details of an analysis, as far as its stored form has a place for them. */
final class AnalysisDetails implements ResultDetails {
    private final Analysis analysis;
    private final PropertyGraph graph;
    private final Arena arena;
    private final Workers workers;
    private final Map<MembershipProperty, LongToIntFunction> properties = new EnumMap<>(MembershipProperty.class);

    AnalysisDetails(Analysis analysis, Arena arena, Workers workers) {
        this.analysis = analysis;
        this.graph = analysis.projection().properties();
        this.arena = arena;
        this.workers = workers;
        if (analysis.config().writeSettings().writeAs() != WriteAs.RELATIONSHIPS) {
            return;
        }
        properties.put(
                MembershipProperty.LINKS,
                LinkCounts.of(graph, analysis.atLevel().explanation(), arena, workers)::get);
        if (graph.isDirected()) {
            Roles roles = new Roles(graph, analysis.atLevel().explanation(), arena, workers);
            properties.put(
                    MembershipProperty.ROLE, membership -> roles.of(membership).code());
        }
    }

    @Override
    public Captioner naming(int level) {
        return new Portraits(
                        graph, analysis.detection().hierarchy().cover(level).members(), arena, workers)
                .withSeedValues(analysis.detection().atLevel(level).seedValues()::of);
    }

    @Override
    public Map<MembershipProperty, LongToIntFunction> membershipProperties() {
        return properties;
    }

    /** The stored strengths come from the non-members' communities as they were found, and these from a guess. */
    @Override
    public boolean defersToStored() {
        return analysis.start() == Analysis.Start.UP_TO_DATE && graph.hasNonMembers();
    }
}
