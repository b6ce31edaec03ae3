package org.neo4jitem.neo4j.store.transactions;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Hands out the numbers below a count in ranges, to any thread, and takes back those that could not be done. */
final class RangeQueue {
    private final int count;
    private final int length;
    private final Deque<Range> returned = new ArrayDeque<>();
    private int next;

    /** The numbers {@code from} up to but not including {@code to}. */
    record Range(int from, int to) {
        int length() {
            return to - from;
        }
    }

    RangeQueue(int count, int length) {
        this.count = count;
        this.length = length;
    }

    /** How many ranges there are at first. */
    int size() {
        return count == 0 ? 0 : (count - 1) / length + 1;
    }

    /** Null when none is left. */
    synchronized @Nullable Range take() {
        if (!returned.isEmpty() || next == count) {
            return returned.poll();
        }
        int from = next;
        next += Math.min(length, count - from);
        return new Range(from, next);
    }

    synchronized void giveBack(Range range) {
        returned.push(range);
    }

    synchronized void giveBackInHalves(Range range) {
        int middle = (range.from() + range.to()) >>> 1;
        returned.push(new Range(middle, range.to()));
        returned.push(new Range(range.from(), middle));
    }
}
