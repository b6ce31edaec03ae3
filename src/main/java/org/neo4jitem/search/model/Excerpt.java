package org.neo4jitem.search.model;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * How the graph of a model lies in a larger one, from which it was cut. Chance and the cost of naming a member are
 * those of the larger graph, or a close-knit group would be nothing special among its own neighbours.
 *
 * @param nodeShare the share of the larger graph's nodes that are here
 * @param volumeShare the share of the larger graph's volume that those nodes have there
 * @param seen for each node the share of its edges that are here, above 0
 * @param unseen for each real node the number of its relationships that are not here
 */
public record Excerpt(double nodeShare, double volumeShare, IntToDoubleFunction seen, IntToLongFunction unseen) {
    /** The graph is all that there is. */
    public static final Excerpt WHOLE = new Excerpt(1, 1, node -> 1, node -> 0);

    public boolean isWhole() {
        return equals(WHOLE);
    }

    /** The same for a graph whose nodes stand for these. */
    public Excerpt renumbered(IntUnaryOperator nodes) {
        return isWhole()
                ? this
                : new Excerpt(
                        nodeShare,
                        volumeShare,
                        node -> seen.applyAsDouble(nodes.applyAsInt(node)),
                        node -> unseen.applyAsLong(nodes.applyAsInt(node)));
    }
}
