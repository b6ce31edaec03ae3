package org.neo4jitem.benchmark.speed;

/** The parts of the speed benchmark. The first five run on each graph; the rest generate their own. */
enum Section {
    /** {@code item.stats} alone: time, phases and memory. The next three include it. */
    STATS,
    /** Against GDS's projection and Leiden. */
    GDS,
    /** Against itself on one thread. */
    THREADS,
    /** Against GDS's projection and SLLPA. */
    SLLPA,
    /** Write-back against a bare loop, and a rerun against the first write. */
    WRITE,
    /** Ten times the edges. */
    GROWTH,
    /** Ten times the leaves of a star, and ten times the cliques around a hub. */
    HUBS,
    /** The largest graph in a real server with a small heap. */
    SERVER
}
