package org.neo4jitem.result;

import static org.neo4jitem.result.NumberedResult.mix;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * Hashes of what a result is computed from.
 *
 * @param whole of the node ids, the edges, their exact weights and the settings
 * @param edges for each node, of its neighbours' ids and its rough weights; no change elsewhere in the graph moves it
 */
@Internal
public record Origin(long whole, int settings, IntUnaryOperator edges) {
    /** Weights count in steps of about 9%. No ratio of whole numbers lies on the border between two steps. */
    private static final double STEPS_PER_NAT = 8 / Math.log(2);

    public static Origin of(Graph graph, LongArray nodeIds, Settings settings, Arena arena, Workers workers) {
        long ofSettings = settings.toString().chars().asLongStream().reduce(0, NumberedResult::mix);
        AtomicLong whole = new AtomicLong(ofSettings);
        IntArray edges = arena.unclearedInts(graph.nodeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            long part = 0;
            for (int node = from; node < to; node++) {
                part += exactly(graph, nodeIds, node);
                edges.set(node, Long.hashCode(roughly(graph, nodeIds, node)));
            }
            whole.addAndGet(part);
        });
        return new Origin(whole.get(), Long.hashCode(ofSettings), edges::get);
    }

    private static long exactly(Graph graph, LongArray nodeIds, int node) {
        long hash = mix(mix(0, nodeIds.get(node)), node);
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            hash = mix(mix(hash, graph.neighbour(arc)), Double.doubleToLongBits(graph.weight(arc)));
        }
        return hash;
    }

    /** The graph's weights are relative to their mean, which any edge moves; these are to the node's heaviest. */
    private static long roughly(Graph graph, LongArray nodeIds, int node) {
        double heaviest = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            heaviest = Math.max(heaviest, graph.weight(arc));
        }
        long hash = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            double weight = graph.weight(arc);
            long step = weight == heaviest ? 0 : Math.round(STEPS_PER_NAT * Math.log(heaviest / weight));
            hash = mix(mix(hash, nodeIds.get(graph.neighbour(arc))), step);
        }
        return hash;
    }
}
