package org.neo4jitem.cli.bolt;

/**
 * How much is read in one record. A record costs the server and the driver several times what a value in a list does,
 * but both must hold a whole list in memory.
 *
 * @param ids the most in a list of bare ids
 */
record ListLimit(int ids) {
    /** For a server that gives a transaction very little memory. */
    static final ListLimit LEAST = new ListLimit(10_000);

    private static final int MOST_IDS = 1 << 19;
    private static final int HEAP_FOR_EACH_ID = 512;

    /** About 20 MiB at either end, or less if this heap is small. */
    static ListLimit usual() {
        return new ListLimit((int) Math.min(MOST_IDS, Runtime.getRuntime().maxMemory() / HEAP_FOR_EACH_ID));
    }

    int relationships() {
        return ids / 4;
    }

    /** With their labels and some properties. */
    int nodes() {
        return nodes(0);
    }

    /** The same where a property is a list of some length, such as a vector. */
    int nodes(int listLength) {
        return Math.max(1, ids / (32 + listLength));
    }
}
