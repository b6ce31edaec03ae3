package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntSets;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.seeding.Candidates;
import org.neo4jitem.seeding.SeedSelection;

/**
 * Runs the paper's seeding again among the nodes that are in no community. In a dense graph the first finds too few.
 */
record Reseeding(Graph backbone, double th, Arena arena, Workers workers) {
    /** Up to this share of nodes without a community is not worth a pass over the graph. */
    private static final double FEW_NODES = 0.02;

    /** Makes a community of each new seed's document, and returns how many. */
    int seed(Mixture mixture, Sweeps sweeps) {
        if ((double) mixture.nodesWithSetSize(0) <= FEW_NODES * (double) mixture.linkedNodeCount()) {
            return 0;
        }
        IntSets sets = mixture.sets();
        try (Arena scratch = arena.child()) {
            Graph rest = GraphBuilder.subgraph(
                    backbone,
                    (node, arc) -> sets.size(node) == 0 && sets.size(backbone.neighbour(arc)) == 0,
                    scratch,
                    workers);
            Documents documents = Documents.of(rest, scratch, workers);
            IntVector candidates = Candidates.find(documents, Candidates.TRIANGLE_SIZE, scratch, workers);
            IntVector seeds = SeedSelection.select(documents, candidates, th, scratch, workers);
            int first = mixture.addCommunities(seeds.intSize());
            for (int seed = 0; seed < seeds.size(); seed++) {
                for (int i = 0; i < documents.size(seeds.get(seed)); i++) {
                    int node = documents.term(seeds.get(seed), i);
                    if (sets.size(node) == 0) {
                        sweeps.move(node, -1, first + seed);
                    }
                }
            }
            return seeds.intSize();
        }
    }
}
