package org.neo4jitem.collect;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/** Builds lists of unknown sizes in parallel, computing each once. Takes about twice their memory meanwhile. */
public final class ListBuilder {
    /** Appends one list's elements to {@code out}, after those that are there. */
    @FunctionalInterface
    public interface Source {
        void append(int worker, int list, IntVector out);
    }

    /** Where a worker left the lists of one range. */
    private record Run(int from, int to, IntVector buffer, long position) {}

    private ListBuilder() {}

    public static IntLists build(int count, Arena arena, Workers workers, Source source) {
        try (Arena scratch = arena.child()) {
            LongArray starts = arena.unclearedLongs(count + 1L);
            starts.set(count, 0);
            PerWorker<IntVector> buffers = new PerWorker<>(workers, () -> new IntVector(scratch));
            Queue<Run> finished = new ConcurrentLinkedQueue<>();
            workers.forRanges(count, (worker, from, to) -> {
                IntVector buffer = buffers.get(worker);
                finished.add(new Run(from, to, buffer, buffer.size()));
                for (int list = from; list < to; list++) {
                    long before = buffer.size();
                    source.append(worker, list, buffer);
                    starts.set(list, buffer.size() - before);
                }
            });
            IntArray values = arena.unclearedInts(starts.toPrefixSums());
            Run[] runs = finished.toArray(new Run[0]);
            workers.forTasks(runs.length, (worker, index) -> copy(runs[index], starts, values));
            return new IntLists(starts, values);
        }
    }

    private static void copy(Run run, LongArray starts, IntArray values) {
        long source = run.position();
        for (long at = starts.get(run.from()), end = starts.get(run.to()); at < end; at++) {
            values.set(at, run.buffer().get(source++));
        }
    }
}
