package org.neo4jitem.detection.local;

import org.neo4jitem.graph.property.PropertyGraphBuilder;

/** A graph that is read node by node, and never as a whole. Nodes go by ids of any size. */
public interface LocalGraph {
    /** Takes a node's relationships. */
    interface LinkSink {
        void add(long neighbour, String type, boolean outgoing, double weight);
    }

    /** About the number of nodes, if that is cheap to know, and otherwise less. */
    long nodeCount();

    /** The same for the relationships. */
    long relationshipCount();

    boolean contains(long node);

    /** About the number of a node's relationships. It is above {@code limit} only if the true number is. */
    long degree(long node, int limit);

    /** Gives up to {@code limit} of a node's relationships, without loops and those of the weight 0. */
    void read(long node, int limit, LinkSink sink);

    /** Gives a builder the labels and values of some nodes, which it numbers by their places. */
    void describe(long[] nodes, PropertyGraphBuilder builder);
}
