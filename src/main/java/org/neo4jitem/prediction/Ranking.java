package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;

/** Scores a source's candidates, and writes down the best. For one thread. */
final class Ranking {
    private final Graph graph;
    private final Blend blend;
    private final int topK;
    private final LikelyTargets candidates;
    private final Features features;
    private float[] logOdds = new float[0];
    private int[] order = new int[0];

    Ranking(Evidence evidence, Blend blend, int topK, Arena arena) {
        this.blend = blend;
        this.topK = topK;
        graph = evidence.graph();
        candidates = new LikelyTargets(evidence, topK, arena);
        features = new Features(evidence, arena);
    }

    /** Appends for each prediction its target, log-odds, community and common neighbours. */
    void append(int source, IntVector out) {
        candidates.find(source);
        features.from(source);
        int count = candidates.count();
        if (order.length < count) {
            order = new int[2 * count];
            logOdds = new float[2 * count];
        }
        for (int i = 0; i < count; i++) {
            order[i] = i;
            logOdds[i] = (float) blend.logOdds(features.of(candidates.node(i), candidates));
        }
        IntArrays.quickSort(order, 0, count, (a, b) -> {
            int byScore = Float.compare(logOdds[b], logOdds[a]);
            return byScore != 0 ? byScore : Integer.compare(candidates.node(a), candidates.node(b));
        });
        for (int rank = 0; rank < Math.min(topK, count); rank++) {
            int target = candidates.node(order[rank]);
            out.add(target);
            out.addFloat(logOdds[order[rank]]);
            out.add(features.community(target));
            out.add(commonNeighbours(source, target));
        }
    }

    private int commonNeighbours(int source, int target) {
        int smaller = graph.outranks(source, target) ? target : source;
        int larger = smaller == source ? target : source;
        int count = 0;
        for (long arc = graph.firstArc(smaller), end = graph.endArc(smaller); arc < end; arc++) {
            count += graph.arcBetween(larger, graph.neighbour(arc)) >= 0 ? 1 : 0;
        }
        return count;
    }
}
