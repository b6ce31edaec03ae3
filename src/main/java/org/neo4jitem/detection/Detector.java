package org.neo4jitem.detection;

import java.util.OptionalDouble;
import java.util.Set;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.detection.Detection.Finding;
import org.neo4jitem.graph.Backbone;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.refinement.Refinement;

/**
 * Finds overlapping communities with ITEM (Shang, Feng, Zhao and Fan: <i>Efficiently detecting overlapping communities
 * through seeding and semi-supervised learning</i>) and, unless told not to, refines them. Time and memory are
 * near-linear in the edges and triangles. The same graph and settings give the same result at any concurrency.
 */
public final class Detector {
    private Detector() {}

    /** Runs the phases seeding, expansion, refinement and cover. A graph that cannot fit is refused first. */
    public static Detection detect(Graph graph, Settings settings, Arena arena, Workers workers) {
        workers.monitor().phase("seeding");
        try (Arena scratch = arena.child()) {
            Graph backbone = Backbone.of(graph, scratch, workers);
            arena.require(MemoryEstimate.leastBeyond(backbone));
            Expanded expanded = Expanded.of(backbone, settings, scratch, workers);
            Refinement.Result result = refine(graph, backbone, expanded, settings, scratch, workers);

            workers.monitor().phase("cover");
            Numbering numbering = Numbering.of(
                    result.memberships(), result.communityLimit(), settings.minCommunitySize(), arena, workers);
            Explanation explanation = new Explanation(graph, numbering, settings.refine(), arena, workers);
            return new Detection(
                    graph,
                    explanation,
                    expanded.seedCount(),
                    expanded.outcome().iterations(),
                    expanded.outcome().converged() && result.settled(),
                    settings.refine() ? OptionalDouble.of(result.overlapPenalty()) : OptionalDouble.empty(),
                    findings(graph, expanded, explanation));
        }
    }

    private static Refinement.Result refine(
            Graph graph, Graph backbone, Expanded expanded, Settings settings, Arena arena, Workers workers) {
        if (!settings.refine() || !expanded.hasTriangles()) {
            double penalty = settings.overlapPenalty().orElse(1);
            return new Refinement.Result(expanded.memberships(), expanded.seedCount(), penalty, true);
        }
        workers.monitor().phase("refinement");
        Refinement.Start start =
                new Refinement.Start(graph, backbone, expanded.memberships(), expanded.seedCount(), settings.th());
        return Refinement.run(start, settings.overlapPenalty(), settings.maxIterations(), arena, workers);
    }

    private static Set<Finding> findings(Graph graph, Expanded expanded, Explanation explanation) {
        if (graph.edgeCount() == 0) {
            return Set.of();
        }
        if (expanded.seedCount() == 0 && explanation.cover().communityCount() == 0) {
            return Set.of(expanded.hasTriangles() ? Finding.NO_SEEDS : Finding.NO_TRIANGLES);
        }
        return expanded.clustered() || Randomness.isModular(graph, explanation.modularity())
                ? Set.of()
                : Set.of(Finding.NO_STRUCTURE);
    }
}
