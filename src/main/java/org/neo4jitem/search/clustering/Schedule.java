package org.neo4jitem.search.clustering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Lets the nodes that are <em>awake</em> decide in parallel, with the same result at any concurrency.
 *
 * <p>The nodes are cut into {@link Tile}s, and a sweep takes those in <em>rounds</em>. One thread goes through a tile
 * in order. It sees its own decisions at once, and the other tiles as they were before the round. So threads write
 * nothing that another reads, and a thread's data stays in its cache if neighbours have numbers near each other.
 */
public final class Schedule {
    /**
     * A round has every seventh tile, say, so that few neighbours decide without seeing each other. The number varies
     * from sweep to sweep, or two of them could trade places for ever.
     */
    private static final int[] STRIDES = {7, 8, 9};

    private static final int MOST_TILES_IN_ROUND = 64;
    private static final int TILES_WANTED = 128;
    /** In nodes and links. A smaller tile is not worth handing to a thread, and a larger one outgrows the cache. */
    private static final int LEAST_WORK = 1 << 11;

    private static final int MOST_WORK = 1 << 15;

    private final Workers workers;
    private final Bits awake;
    private final List<Tile> tiles = new ArrayList<>();
    private final PerWorker<IntVector> decisions;
    private int sweepCount;

    /** Called on any thread. It may wake nodes, and must change nothing else that is shared. */
    @FunctionalInterface
    public interface Decider {
        /** Lets the tile's nodes decide, appends what is to be applied, and returns how many of them moved. */
        int decide(int worker, Tile tile, IntVector out);
    }

    /** Called on one thread, after each round, for its tiles in order. */
    @FunctionalInterface
    public interface Applier {
        void apply(IntArray decisions, long from, long to);
    }

    private record Decided(int moves, IntVector out, long from, long to) {}

    /** {@code linksBefore} tells how many links the nodes below a number have. */
    public Schedule(int count, IntToLongFunction linksBefore, Arena arena, Workers workers) {
        this.workers = workers;
        awake = new Bits(count, arena);
        decisions = new PerWorker<>(workers, () -> new IntVector(arena));
        long work = Math.max(LEAST_WORK, Math.min(MOST_WORK, (linksBefore.applyAsLong(count) + count) / TILES_WANTED));
        for (int from = 0, to = 0; from < count; from = to) {
            long full = linksBefore.applyAsLong(from) + from + work;
            while (to < count && linksBefore.applyAsLong(to) + to < full) {
                to = (int) Math.min(count, (long) to + Long.SIZE);
            }
            tiles.add(new Tile(from, to, awake));
        }
    }

    /** Wakes the nodes that pass. */
    public void wakeAll(IntPredicate due) {
        workers.forTasks(tiles.size(), (worker, index) -> tiles.get(index).wakeAll(due));
    }

    /** Has each node that is awake when its turn comes decide and fall asleep. Returns the number that moved. */
    public int sweep(Decider decider, Applier applier) {
        int stride = STRIDES[sweepCount++ % STRIDES.length];
        int moves = 0;
        for (int span = 0; span < tiles.size(); span += stride * MOST_TILES_IN_ROUND) {
            int end = Math.min(tiles.size(), span + stride * MOST_TILES_IN_ROUND);
            for (int first = span; first < Math.min(end, span + stride); first++) {
                List<Tile> round = new ArrayList<>();
                for (int index = first; index < end; index += stride) {
                    if (tiles.get(index).takeAwake()) {
                        round.add(tiles.get(index));
                    }
                }
                moves += run(round, decider, applier);
            }
        }
        return moves;
    }

    private int run(List<Tile> round, Decider decider, Applier applier) {
        Decided[] results = new Decided[round.size()];
        workers.forTasks(round.size(), (worker, index) -> {
            IntVector out = decisions.get(worker);
            long from = out.size();
            int moves = decider.decide(worker, round.get(index), out);
            round.get(index).returnAwake();
            results[index] = new Decided(moves, out, from, out.size());
        });
        int moves = 0;
        for (Decided result : results) {
            applier.apply(result.out().values(), result.from(), result.to());
            moves += result.moves();
        }
        decisions.all().forEach(IntVector::clear);
        return moves;
    }
}
