package org.neo4jitem.detection.local;

import java.util.function.IntFunction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/** The rows of {@code item.around}, 28 off-heap bytes each. No two sources have a community id in common. */
public final class LocalRows {
    private final LongArray nodeIds;
    private final IntVector communities;
    private final DoubleArray strengths;
    private int communityCount;

    /** A row, for any kind of node. Its components are the columns. */
    public record Row<N>(N source, N node, long communityId, double strength) {}

    public LocalRows(Arena arena) {
        nodeIds = arena.longs(0);
        communities = new IntVector(arena);
        strengths = arena.doubles(0);
    }

    public void add(long source, LocalSearch search, Arena arena, Workers workers) {
        int first = communityCount;
        LocalSearch.MemberSink sink = (community, node, strength) -> {
            long row = count();
            nodeIds.ensureLength(2 * row + 2);
            nodeIds.set(2 * row, source);
            nodeIds.set(2 * row + 1, node);
            strengths.ensureLength(row + 1);
            strengths.set(row, strength);
            communities.add(first + community);
        };
        communityCount += search.find(source, sink, arena, workers);
    }

    public long count() {
        return communities.size();
    }

    /** The ids of the nodes that {@link #row} asks for. */
    public LongArray nodeIds() {
        return nodeIds;
    }

    public <N> Row<N> row(int index, IntFunction<N> nodes) {
        int place = Math.multiplyExact(2, index);
        return new Row<>(nodes.apply(place), nodes.apply(place + 1), communities.get(index), strengths.get(index));
    }
}
