package org.neo4jitem.detection;

import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.detection.Detection.Finding;
import org.neo4jitem.expansion.ConductanceExpansion;
import org.neo4jitem.expansion.ExpectationMaximization;
import org.neo4jitem.expansion.ExpectationMaximization.Outcome;
import org.neo4jitem.expansion.NeighbourVote;
import org.neo4jitem.graph.Backbone;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.seeding.Candidates;
import org.neo4jitem.seeding.Committees;
import org.neo4jitem.seeding.SeedSelection;

/** Runs the phases in order: seeding, expansion, refinement, cover. Needs no database. */
public final class Detector {
    private Detector() {}

    public static Detection detect(Graph graph, Settings settings, Arena arena, Workers workers) {
        arena.require(MemoryEstimate.of(graph, settings, workers.concurrency()).bytesMin() - 24L * graph.edgeCount() - 8L * graph.nodeCount());
        try (Arena scratch = arena.child()) {
            workers.monitor().phase("seeding");
            Graph backbone = Backbone.of(graph, scratch, workers);
            Documents documents = Documents.of(backbone, scratch, workers);
            IntVector candidates = Candidates.find(documents, settings.refine() ? 3 : 4, scratch, workers);
            IntVector seeds = SeedSelection.select(documents, candidates, settings.th(), scratch, workers);
            int count = seeds.intSize();
            Set<Finding> findings = EnumSet.noneOf(Finding.class);
            if (graph.edgeCount() > 0 && count == 0) {
                findings.add(documents.triangleCount() == 0 ? Finding.NO_TRIANGLES : Finding.NO_SEEDS);
            }
            workers.monitor().phase("expansion");
            Outcome outcome = new Outcome(0, true);
            IntLists memberships;
            if (settings.expansion() == Settings.Expansion.EM) {
                IntArray labels = Committees.label(documents, seeds, scratch, workers);
                outcome = ExpectationMaximization.run(documents, labels, count, settings.maxIterations(), scratch, workers);
                documents.close();
                memberships = ExpectationMaximization.memberships(backbone, labels, count, scratch, workers);
                memberships = NeighbourVote.apply(backbone, memberships, count, scratch, workers);
            } else {
                memberships = ConductanceExpansion.run(documents, seeds, scratch, workers);
            }
            workers.monitor().phase("cover");
            Numbering numbering = Numbering.of(memberships, count, settings.minCommunitySize(), arena, workers);
            Explanation explanation = new Explanation(graph, numbering, 0, arena);
            return new Detection(graph, explanation.cover(arena, workers), explanation, count, outcome.iterations(), outcome.converged(),
                    settings.refine() ? OptionalDouble.of(settings.overlapPenalty().orElse(1)) : OptionalDouble.empty(), findings);
        }
    }
}
