package org.neo4jitem.benchmark.speed;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One timed run.
 *
 * @param heapBytes how far the heap rose above what was live at the start, uncollected garbage included
 */
record Sample(double millis, long heapBytes, Usage usage) {
    /** What a run says of itself: milliseconds by phase, in order, and its peak of native memory, or NaN. */
    record Usage(Map<String, Double> phases, double offHeapBytes) {}

    /** Collects garbage first, so that no run pays for the one before. */
    static Sample take(Supplier<Usage> run) {
        List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .toList();
        System.gc();
        pools.forEach(MemoryPoolMXBean::resetPeakUsage);
        long heapBefore = peak(pools);
        long start = System.nanoTime();
        Usage usage = run.get();
        return new Sample(millisSince(start), peak(pools) - heapBefore, usage);
    }

    static double millisSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e6;
    }

    private static long peak(List<MemoryPoolMXBean> pools) {
        return pools.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum();
    }
}
