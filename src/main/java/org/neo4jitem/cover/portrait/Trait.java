package org.neo4jitem.cover.portrait;

/**
 * A value, or a node that is not in a community, to which unusually many of its members are linked.
 *
 * @param share of the members whose labels allow such a link
 * @param lift that share, divided by the same among all nodes that can be members
 */
public record Trait(int node, double share, double lift) {
    /** The nats that each member adds to the evidence for a share of its own. */
    double divergence() {
        return divergence(share, share / lift);
    }

    static double divergence(double share, double usual) {
        return share * Math.log(share / usual) + (share == 1 ? 0 : (1 - share) * Math.log((1 - share) / (1 - usual)));
    }
}
