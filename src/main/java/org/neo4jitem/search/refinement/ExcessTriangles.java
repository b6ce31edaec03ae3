package org.neo4jitem.search.refinement;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.PairRates;

/**
 * Measures how far friends of friends connect beyond what a model expects. The model takes edges for independent
 * evidence; where they breed one another, a few edges say less about a membership than it thinks.
 */
final class ExcessTriangles {
    private static final int MAX_NEIGHBOURS = 32;

    private ExcessTriangles() {}

    /** The triangles that an edge is in, less those that the model expects of it, on average over an even sample. */
    static double perEdge(Model model, int sampleSize, Arena arena, Workers workers) {
        PerWorker<PairRates> rates = new PerWorker<>(workers, () -> new PairRates(model, arena));
        Graph graph = model.graph();
        int count = Math.min(sampleSize, graph.edgeCount());
        double sum = workers.sum(count, (worker, from, to) -> {
            double excess = 0;
            for (long i = from; i < to; i++) {
                long arc = 2 * i * graph.edgeCount() / count;
                int source = graph.owner(arc);
                int target = graph.neighbour(arc);
                excess += graph.outranks(source, target)
                        ? of(model, target, source, rates.get(worker))
                        : of(model, source, target, rates.get(worker));
            }
            return excess;
        });
        return sum / Math.max(1, count);
    }

    private static double of(Model model, int smaller, int larger, PairRates rates) {
        rates.from(larger);
        Graph graph = model.graph();
        int stride = graph.degree(smaller) / MAX_NEIGHBOURS + 1;
        double excess = 0;
        for (long arc = graph.firstArc(smaller) + larger % stride, end = graph.endArc(smaller);
                arc < end;
                arc += stride) {
            int third = graph.neighbour(arc);
            if (third != larger) {
                long closing = graph.arcBetween(larger, third);
                excess += model.rate().excess(closing < 0 ? 0 : graph.weight(closing), rates.to(third));
            }
        }
        return stride * excess;
    }
}
