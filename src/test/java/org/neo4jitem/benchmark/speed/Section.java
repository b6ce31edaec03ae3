package org.neo4jitem.benchmark.speed;

/** The parts of the speed benchmark. Those up to WARM run on each graph; the rest generate their own. */
enum Section {
    /** {@code item.stats} alone: time, phases and memory. The next four include it. */
    STATS,
    /** Against GDS's projection and Leiden. */
    GDS,
    /** Against itself on one thread. */
    THREADS,
    /** Against GDS's projection and SLLPA. */
    SLLPA,
    /** Against {@code item.predict} for all nodes. */
    PREDICT,
    /** Write-back against a bare loop, and a rerun against the first write. */
    WRITE,
    /** A warm start after 1% more edges, against the first {@code item.detect}. */
    WARM,
    /** Ten times the edges. */
    GROWTH,
    /** Ten times the leaves of a star, and ten times the cliques around a hub. */
    HUBS,
    /** Ten times the people and items, around a few very popular items. */
    TWO_SIDED,
    /** Ten blocks that each grow tenfold. */
    BLOCKS,
    /** A clique and a complete graph of similarities. */
    DENSE,
    /** The largest graph in a real server with a small heap, and the accuracy of what it stores. */
    SERVER
}
