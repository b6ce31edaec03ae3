package org.neo4jitem.parallel;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Hands out the tasks of one loop. Each worker has a share of consecutive tasks, and helps with the next shares when it
 * is done. So it meets the same data loop after loop, which is then in its own core's cache.
 */
final class Claims {
    static final int NONE = -1;
    /** The ints between two counters, which keeps them in different cache lines. */
    private static final int SPACING = 32;

    private final int taskCount;
    private final int shareCount;
    private final AtomicIntegerArray claimed;
    private volatile boolean exhausted;

    Claims(int taskCount, int workerCount) {
        this.taskCount = taskCount;
        shareCount = Math.max(1, Math.min(workerCount, taskCount));
        claimed = new AtomicIntegerArray(SPACING * shareCount);
    }

    /** A task that nobody else gets, or {@link #NONE}. */
    int next(int worker) {
        for (int turn = 0; turn < shareCount; turn++) {
            int share = (worker + turn) % shareCount;
            int size = first(share + 1) - first(share);
            int place = claimed.get(SPACING * share) < size ? claimed.getAndIncrement(SPACING * share) : size;
            if (place < size) {
                return first(share) + place;
            }
        }
        exhausted = true;
        return NONE;
    }

    /** Whether some worker has found no task left. */
    boolean isExhausted() {
        return exhausted;
    }

    private int first(int share) {
        return (int) ((long) taskCount * share / shareCount);
    }
}
