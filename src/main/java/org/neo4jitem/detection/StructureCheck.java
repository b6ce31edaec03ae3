package org.neo4jitem.detection;

import java.util.OptionalDouble;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.graph.Backbone;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Randomness;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.levels.Levels;

/** Whether a graph has more structure than a random one. The limits on a community's size have no say in that. */
final class StructureCheck {
    private final Graph graph;
    private final boolean divides;

    /** Of the communities as the default limits would leave them; empty if those are the limits. */
    private final OptionalDouble unlimited;

    /** {@code found} are the memberships before any limit is applied. They are not needed afterwards. */
    StructureCheck(Graph graph, Members members, Memberships found, Settings settings, Arena arena, Workers workers) {
        int usualMinimum = Settings.DEFAULT.minCommunitySize();
        this.graph = graph;
        this.divides = settings.maxCommunitySize() < graph.nodeCount();
        if (!divides && settings.minCommunitySize() == usualMinimum) {
            this.unlimited = OptionalDouble.empty();
            return;
        }
        try (Arena scratch = arena.child()) {
            Numbering whole = Numbering.of(
                    found.ofNodes(), scratch.ints(found.communityLimit()), usualMinimum, members, scratch, workers);
            this.unlimited = OptionalDouble.of(new Explanation(graph, whole, scratch, workers).modularity());
        }
    }

    /** A {@code warm} start finds only the parts of what was divided before; their wholes are the level above. */
    boolean passes(Levels levels, boolean warm, Arena arena, Workers workers) {
        return Randomness.isModular(graph, unlimited.orElseGet(levels.explanation(0)::modularity))
                || Randomness.isClustered(Backbone.of(graph, arena, workers))
                || (warm
                        && divides
                        && Randomness.isModular(
                                graph, levels.explanation(levels.nearest(1)).modularity()));
    }
}
