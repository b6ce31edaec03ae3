package org.neo4jitem.benchmark.speed;

/** The parts of the speed benchmark, which {@link #HELP} describes. Those up to ARCS run on each graph. */
enum Section {
    STATS,
    GDS,
    THREADS,
    SLLPA,
    PREDICT,
    WRITE,
    AROUND,
    CLIENTS,
    WARM,
    FILE,
    BOLT,
    ARCS,
    GROWTH,
    AROUND_GROWTH,
    HUBS,
    TWO_SIDED,
    BLOCKS,
    TYPES,
    DIRECTION,
    DENSE,
    SERVER;

    /** A format string. */
    static final String HELP = """

            Sections that run on each graph:
              stats      item.stats, by default and with refine: false: time, phases, memory, and item.estimate's range
              gds        stats, against GDS's projection and Leiden
              threads    stats, against one thread, and the share of the work that is serial
              sllpa      stats, against GDS's projection and 100 iterations of SLLPA (slow)
              predict    stats, against item.predict for all nodes
              write      The write phase of item.detect against a bare loop that creates the same relationships, and
                         an unchanged rerun against that first write
              around     item.around for 100 random nodes a round, after 500 a warm-up, against item.stats; and
                         what confidence and links add to item.stream
              clients    The memory that eight clients of item.around leave behind, after 12 seconds a round
              warm       item.detect with warmStart after a random 1%% of the edges are added, against the first one
              file       The command line's detect on the file, against stats in a real server
              bolt       Its detect --write against item.detect there, each a first write
              arcs       How often each stage of the search reads an arc, which is the same in every run

            Sections that generate their graphs, at sizes that --edges scales:
              growth     Time and memory at 1 and 10 million edges
              hubs       The same for stars of 100,000 and a million leaves, and for a node in 10,000 and 100,000
                         cliques of five
              two_sided  The same for 100,000 and a million edges between people and items, five of which are each
                         linked to 40%% of the people
              blocks     The same for ten blocks that grow from 100,000 to a million edges
              around_growth  item.around at 1 and 10 million edges
              types      item.stats on a million edges of 4 and of 200 types, drawn at random as their direction is:
                         merged, by default, and with directed: true. A ratio is to the row above.
              direction  item.stats without and with directed: true, on a million edges in pipelines of four stages
              dense      One item.stats and one item.stream on a clique of 3,000 nodes, and on all similarities among
                         2,000 points around ten centres
              server     One item.detect of 10 million edges, written as a property, in a real server with a 1 GiB heap,
                         and its accuracy

            Where no shape is named, a generated graph has a mean degree of 20 and planted communities of 20 to 100
            nodes; a fifth of the nodes are in two, and 15%% of the edges are noise.

            "Heap rise" is how far the heap grew during a call, garbage included, so it is an upper bound. The serial
            share is that of the samples of a one-thread call's stack that lie in the detection but in no parallel loop.
            Maven's -Dheap= sets the heap, by default 4g. The help of "quality" describes the files.""";
}
