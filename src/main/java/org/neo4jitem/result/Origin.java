package org.neo4jitem.result;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * Hashes of what a result is computed from.
 *
 * @param whole of the node ids, the links, their exact weights and the settings
 * @param edges for each real node, of its links and their rough weights; no change elsewhere in the graph moves it
 */
@Internal
public record Origin(long whole, int settings, IntUnaryOperator edges) {
    public static Origin of(PropertyGraph graph, LongArray nodeIds, Settings settings, Arena arena, Workers workers) {
        String weights = graph.isPlain()
                ? ""
                : graph.options().typeWeights() + " " + graph.options().equalTypes();
        long ofSettings = NodeHashes.of(settings + weights);
        AtomicLong whole = new AtomicLong(ofSettings);
        IntArray edges = arena.unclearedInts(graph.realNodeCount());
        try (Arena scratch = arena.child()) {
            NodeHashes hashes = new NodeHashes(graph, nodeIds, scratch, workers);
            workers.forRanges(graph.realNodeCount(), (worker, from, to) -> {
                long part = 0;
                for (int node = from; node < to; node++) {
                    part += hashes.exactly(node);
                    edges.set(node, Long.hashCode(hashes.roughly(node)));
                }
                whole.addAndGet(part);
            });
        }
        return new Origin(whole.get(), Long.hashCode(ofSettings), edges::get);
    }
}
