package org.neo4jitem.search.types;

import org.neo4jitem.graph.CanonicalOrder;

/**
 * How well some clusters foresee the edges that were hidden from them. Clusters fit the edges that they have seen even
 * where those are random, but cannot foresee others.
 *
 * @param inside the hidden edges that fall inside a cluster
 * @param byChance how many would if their ends were paired at random
 */
record Forecast(double hidden, double inside, double byChance) {
    static final Forecast NONE = new Forecast(0, 0, 0);

    /** One edge in this many is hidden. */
    static final int FOLDS = 5;

    /** The turn, below {@link #FOLDS}, in which the edge between two places of the canonical order is hidden. */
    static int foldOf(int number, int other) {
        return CanonicalOrder.draw(number, other, FOLDS);
    }

    Forecast plus(Forecast other) {
        return new Forecast(hidden + other.hidden, inside + other.inside, byChance + other.byChance);
    }

    /** The share of the hidden edges that fall inside a cluster. */
    double held() {
        return inside / (hidden + 1);
    }

    /** The same beyond chance. */
    double foreseen() {
        return Math.max(0, inside - byChance) / (hidden + 1);
    }

    /** Three standard errors of that. Many forecasts are compared, so with two, chance would often pass. */
    double margin() {
        return 3 * Math.sqrt(byChance * (1 - byChance / (hidden + 1)) + 1) / (hidden + 1);
    }

    /** Of the edges that chance would leave between the clusters, the share that fall inside (Cohen's kappa). */
    double agreement() {
        return Math.max(0, inside - byChance) / (hidden - byChance + 1);
    }

    /** What the clusters say of a hidden edge, in nats. Of two partitions that hold as many, the finer says more. */
    double information() {
        double outside = hidden - inside;
        return inside <= byChance
                ? 0
                : (inside * Math.log((inside + 1) / (byChance + 1))
                                + outside * Math.log((outside + 1) / (hidden - byChance + 1)))
                        / (hidden + 1);
    }
}
