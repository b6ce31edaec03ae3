package org.neo4jitem.memory.collect;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Builds lists of unknown sizes in parallel, computing each once. The threads fill buffers of their own with one
 * <em>wave</em> of lists and then copy them into place, so the buffers stay small enough for the processor's cache.
 */
public final class ListBuilder {
    private static final int WAVE = 1 << 15;
    private static final int SHORTEST_WAVE = 256;
    // The lists can be most of a run's memory, so their array grows by only this part of itself.
    private static final int SMALL_PART = 8;

    private final LongArray starts;
    private final IntArray values;
    private final PerWorker<IntVector> buffers;
    private final Workers workers;

    /** Appends one list's elements to {@code out}, after those that are there. */
    @FunctionalInterface
    public interface Source {
        void append(int worker, int list, IntVector out);
    }

    /** Where a worker left the lists of one range. */
    private record Run(int from, int to, IntVector buffer, long position) {}

    private ListBuilder(LongArray starts, IntArray values, Arena scratch, Workers workers) {
        this.starts = starts;
        this.values = values;
        this.workers = workers;
        buffers = new PerWorker<>(workers, () -> new IntVector(scratch));
        starts.set(0, 0);
    }

    public static IntLists build(int count, Arena arena, Workers workers, Source source) {
        return build(count, 0, arena, workers, source);
    }

    /** Starts with room for {@code expected} elements in all. */
    public static IntLists build(int count, long expected, Arena arena, Workers workers, Source source) {
        return build(count, expected, WAVE, arena, workers, source);
    }

    /** For lists that may be most of a run's memory however few they are: a wave is a small part of them. */
    public static IntLists buildSparingly(int count, Arena arena, Workers workers, Source source) {
        return buildSparingly(count, 0, arena, workers, source);
    }

    /** The same with room for {@code expected} elements at first. */
    public static IntLists buildSparingly(int count, long expected, Arena arena, Workers workers, Source source) {
        return build(
                count, expected, Math.min(WAVE, Math.max(SHORTEST_WAVE, count / SMALL_PART)), arena, workers, source);
    }

    private static IntLists build(int count, long expected, int wave, Arena arena, Workers workers, Source source) {
        LongArray starts = arena.unclearedLongs(count + 1L);
        IntArray values = arena.unclearedInts(expected);
        try (Arena scratch = arena.child()) {
            ListBuilder builder = new ListBuilder(starts, values, scratch, workers);
            for (long first = 0; first < count; first += wave) {
                builder.addWave((int) first, (int) Math.min(count, first + wave), source);
            }
        }
        values.resize(starts.get(count));
        return new IntLists(starts, values);
    }

    private void addWave(int first, int end, Source source) {
        Queue<Run> finished = new ConcurrentLinkedQueue<>();
        workers.forFineRanges(end - first, (worker, from, to) -> {
            IntVector buffer = buffers.get(worker);
            finished.add(new Run(first + from, first + to, buffer, buffer.size()));
            for (int list = first + from; list < first + to; list++) {
                long before = buffer.size();
                source.append(worker, list, buffer);
                starts.set(list + 1L, buffer.size() - before);
            }
        });
        long total = starts.get(first);
        for (long list = first + 1L; list <= end; list++) {
            total += starts.get(list);
            starts.set(list, total);
        }
        if (total > values.length()) {
            values.resize(Math.max(total, values.length() + values.length() / SMALL_PART));
        }
        Run[] runs = finished.toArray(new Run[0]);
        workers.forTasks(runs.length, (worker, index) -> copy(runs[index]));
        buffers.all().forEach(IntVector::clear);
    }

    private void copy(Run run) {
        long start = starts.get(run.from());
        values.copy(start, run.buffer().values(), run.position(), starts.get(run.to()) - start);
    }
}
