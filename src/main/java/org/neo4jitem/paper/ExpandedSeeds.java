package org.neo4jitem.paper;

import org.neo4jitem.graph.Backbone;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.EdgeNumbers;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.paper.expansion.ConductanceExpansion;
import org.neo4jitem.paper.expansion.ExpectationMaximization;
import org.neo4jitem.paper.expansion.ExpectationMaximization.Outcome;
import org.neo4jitem.paper.expansion.NeighbourVote;
import org.neo4jitem.paper.seeding.Candidates;
import org.neo4jitem.paper.seeding.Committees;
import org.neo4jitem.paper.seeding.SeedSelection;
import org.neo4jitem.parallel.Workers;

/**
 * The paper's part of a run: seeds, and the communities that they grew into.
 *
 * @param memberships for each node its communities, ascending, each numbered as its seed
 */
public record ExpandedSeeds(IntLists memberships, int seedCount, Outcome outcome, boolean hasTriangles) {
    /** For each edge. More are dear to list, and such a graph's clusters are as good a start for the refinement. */
    public static final int MOST_TRIANGLES = 4;

    // The refinement finishes the growing; a longer EM before it gives no better result.
    private static final int ITERATIONS_BEFORE_REFINEMENT = 1;

    /** The start of the phase "expansion" is told to the monitor only if it is to be {@code announced}. */
    public static ExpandedSeeds of(
            Graph graph, ItemSettings settings, boolean announced, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            if (settings.refined() && graph.triangles().high() == 0) {
                return none(graph, announced, arena, workers);
            }
            Graph backbone = Backbone.of(graph, scratch, workers);
            if (settings.refined() && backbone.triangles().low() > (long) MOST_TRIANGLES * backbone.edgeCount()) {
                return none(graph, announced, arena, workers);
            }
            arena.require(leastBytes(
                    backbone.nodeCount(),
                    backbone.edgeCount(),
                    backbone.triangles().low()));
            return expand(EdgeNumbers.addTo(backbone, scratch, workers), settings, announced, arena, workers);
        }
    }

    /** The least memory that seeding adds to a graph: the documents and the edges' scores. */
    public static long leastBytes(long nodes, long edges, long triangles) {
        return 12 * nodes + 24 * edges + 12 * triangles;
    }

    /** The refinement then starts from the graph's clusters. */
    private static ExpandedSeeds none(Graph graph, boolean announced, Arena arena, Workers workers) {
        if (announced) {
            workers.monitor().phase("expansion");
        }
        IntLists memberships = new IntLists(arena.longs(graph.nodeCount() + 1L), arena.ints(0));
        return new ExpandedSeeds(
                memberships, 0, new Outcome(0, true), graph.triangles().high() > 0);
    }

    private static ExpandedSeeds expand(
            Graph graph, ItemSettings settings, boolean announced, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Documents documents = Documents.of(graph, scratch, workers);
            workers.monitor().progress(0.4);
            int minSize = settings.refined() ? Candidates.TRIANGLE_SIZE : Candidates.PUBLISHED_MIN_SIZE;
            IntVector candidates = Candidates.find(documents, minSize, scratch, workers);
            workers.monitor().progress(0.9);
            IntVector seeds = SeedSelection.select(documents, candidates, settings.th(), scratch, workers);
            candidates.close();
            int seedCount = seeds.intSize();
            boolean hasTriangles = documents.triangleCount() > 0;

            if (announced) {
                workers.monitor().phase("expansion");
            }
            if (settings.byConductance()) {
                IntLists grown = ConductanceExpansion.run(documents, seeds, arena, workers);
                return new ExpandedSeeds(grown, seedCount, new Outcome(0, true), hasTriangles);
            }
            IntArray labels = Committees.label(documents, seeds, scratch, workers);
            seeds.close();
            Outcome outcome = classify(documents, labels, seedCount, settings, scratch, workers);
            documents.close();
            IntLists memberships = ExpectationMaximization.memberships(graph, labels, seedCount, arena, workers);
            if (!settings.refined()) {
                try (IntLists beforeVote = memberships) {
                    memberships = NeighbourVote.apply(graph, beforeVote, seedCount, arena, workers);
                }
            }
            return new ExpandedSeeds(memberships, seedCount, outcome, hasTriangles);
        }
    }

    private static Outcome classify(
            Documents documents, IntArray labels, int seedCount, ItemSettings settings, Arena arena, Workers workers) {
        int iterations = settings.refined() ? ITERATIONS_BEFORE_REFINEMENT : settings.maxIterations();
        Outcome outcome = ExpectationMaximization.run(documents, labels, seedCount, iterations, arena, workers);
        return new Outcome(outcome.iterations(), outcome.converged() || settings.refined());
    }
}
