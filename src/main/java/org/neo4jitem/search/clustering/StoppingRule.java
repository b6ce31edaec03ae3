package org.neo4jitem.search.clustering;

/** When a search that repeats a pass has done enough. */
public final class StoppingRule {
    /** A share of the nodes, of the communities or of an edge that is too small to be worth more work. */
    public static final double NEGLIGIBLE = 0.03;

    /** The most passes of one kind in a row. */
    public static final int PASSES = 4;

    private StoppingRule() {}
}
