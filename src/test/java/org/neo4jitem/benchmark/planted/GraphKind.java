package org.neo4jitem.benchmark.planted;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The sets of graphs that the quality benchmark generates. Nothing in this package needs Neo4j. */
public enum GraphKind {
    /**
     * Twelve graphs with groups of very different size and density: a village, a college, a company and forums, each
     * with 0, 20 and 40% more edges between friends of friends.
     */
    MIXED,
    /** Six with few telling triangles: sparse blocks, dense halves, trees, and two sides with and without overlap. */
    PLAIN,
    /** Teams in departments, and those in regions. */
    NESTED,
    /** Six in which 20 or 40% of the nodes split their edges equally among 2, 3 or 5 groups, as in LFR. */
    OVERLAP;

    /** Below this, some shapes have no room for two groups. */
    public static final int FEWEST_NODES = 300;

    /** The name of the set, and of its folder. */
    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Graphs of half to three times {@code nodes} nodes. The same arguments always give the same graphs. */
    public List<PlantedGraph> graphs(int nodes, long seed) {
        return switch (this) {
            case MIXED -> mixed(nodes, seed);
            case PLAIN ->
                List.of(
                        PlainGraphs.largeSparseBlocks(3 * nodes, seed),
                        PlainGraphs.manySparseBlocks(3 * nodes / 2, seed),
                        PlainGraphs.denseHalves(nodes, seed),
                        PlainGraphs.trees(3 * nodes / 2, seed),
                        PlainGraphs.shops(nodes, seed),
                        PlainGraphs.genres(4 * nodes / 3, seed));
            case NESTED -> List.of(NestedGraphs.twoLevels(nodes, seed), NestedGraphs.threeLevels(2 * nodes, seed));
            case OVERLAP -> overlap(nodes, seed);
        };
    }

    private static List<PlantedGraph> mixed(int nodes, long seed) {
        List<PlantedGraph> graphs = new ArrayList<>();
        for (int closure : new int[] {0, 20, 40}) {
            graphs.add(MixedGraphs.village(nodes, closure, seed));
            graphs.add(MixedGraphs.college(3 * nodes / 4, closure, seed));
            graphs.add(MixedGraphs.company(5 * nodes / 4, closure, seed));
            graphs.add(MixedGraphs.forums(nodes, closure, seed));
        }
        return graphs;
    }

    private static List<PlantedGraph> overlap(int nodes, long seed) {
        List<PlantedGraph> graphs = new ArrayList<>();
        for (int percent : new int[] {20, 40}) {
            for (int memberships : new int[] {2, 3, 5}) {
                graphs.add(OverlapGraphs.equalSplit(nodes, percent, memberships, seed));
            }
        }
        return graphs;
    }
}
