package org.neo4jitem.memory;

/**
 * Java has no prefetch instruction. But a short loop without branches that reads what a later step needs has many cache
 * misses under way at once, where the step itself would wait for them one by one. Such a loop sums what it reads and
 * hands the sum in here, so that the compiler keeps the reads.
 */
public final class Prefetch {
    /** How many nodes to read ahead for: enough misses to overlap, and few enough to stay in the cache. */
    public static final int NODES = 64;

    /** The same for edges. */
    public static final int EDGES = 256;

    /** More reads than this would push the first out of the cache again. */
    public static final int MOST = 4096;

    private Prefetch() {}

    public static void keep(long sum) {
        if (sum == Long.MIN_VALUE) {
            Thread.onSpinWait();
        }
    }
}
