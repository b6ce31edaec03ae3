package org.neo4jitem.store.result;

import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * Hashes of what a result is computed from.
 *
 * @param whole of the node ids, the links, their exact weights and the settings, whose hash it has as a summand
 * @param edges for each real node, of its links and their rough weights; no change elsewhere in the graph moves it
 */
public record Origin(long whole, long settings, IntUnaryOperator edges, boolean hasGraph) {

    /** {@code settings} is the text of those that the search had. */
    public static Origin of(PropertyGraph graph, LongArray nodeIds, String settings, Arena arena, Workers workers) {
        long ofSettings = ofSettings(graph, settings);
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
        return new Origin(whole.get(), ofSettings, edges::get, true);
    }

    /** For a result that a warm start can only refuse or reconsider in full, and so needs no pass over the graph. */
    public static Origin withoutGraph(long settings) {
        return new Origin(settings, settings, node -> 0, false);
    }

    public static long ofSettings(PropertyGraph graph, String settings) {
        String weights = graph.isPlain()
                ? ""
                : graph.options().typeWeights() + " " + graph.options().equalTypes();
        return NodeHashes.of(settings + weights);
    }

    /** The same graph under other settings. */
    public Origin withSettings(long other) {
        return new Origin(whole - settings + other, other, edges, hasGraph);
    }

    /** The {@link Fingerprint} of a result from this origin, if the graph is known. */
    public OptionalLong fingerprint(NumberedResult result, Workers workers) {
        return hasGraph() ? OptionalLong.of(Fingerprint.of(whole, result, workers)) : OptionalLong.empty();
    }
}
