package org.neo4jitem.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.config.Wanted;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.prediction.Predictions;

/** The nodes to predict for. */
@Internal
public final class Sources {
    private final int topK;
    /** Distinct and ascending; empty for all nodes. */
    private final Optional<long[]> ids;

    /** The caller's nodes are of some class, and {@code idsOf} gives the ids in the projection that some stand for. */
    public <N> Sources(Wanted wanted, Class<N> nodeClass, Function<List<N>, LongStream> idsOf) {
        topK = wanted.topK();
        ids = wanted.sources(nodeClass)
                .map(nodes -> idsOf.apply(nodes).sorted().distinct().toArray());
    }

    /** The numbers of those that are in a graph, ascending. */
    IntVector in(LongArray nodeIds, int nodeCount, Arena arena) {
        IntVector sources = new IntVector(arena);
        for (int node = 0; node < nodeCount; node++) {
            if (ids.isEmpty() || Arrays.binarySearch(ids.get(), nodeIds.get(node)) >= 0) {
                sources.add(node);
            }
        }
        return sources;
    }

    /** The most bytes that predicting for them takes. */
    public double bytesOfPrediction(long nodeCount, long edgeCount) {
        long count = ids.map(given -> Math.min(nodeCount, given.length)).orElse(nodeCount);
        return Predictions.mostBytes(edgeCount, count, Math.min(topK, nodeCount));
    }
}
