package org.neo4jitem.search.model;

import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;

/** What a node is to become: its activity and its communities. For one thread. */
public final class Choice {
    private final int[] communities = new int[Objective.MAX_MEMBERSHIPS];
    private int size;
    private float activity;

    /** Starts anew, without communities. */
    public void reset(double newActivity) {
        size = 0;
        activity = NodeTable.positive(newActivity);
    }

    /** Adds a community, unless the node has the most allowed. */
    public void add(int community) {
        if (size < communities.length) {
            int at = size++;
            for (; at > 0 && communities[at - 1] > community; at--) {
                communities[at] = communities[at - 1];
            }
            communities[at] = community;
        }
    }

    void appendTo(IntVector out) {
        out.add(size);
        out.addFloat(activity);
        for (int i = 0; i < size; i++) {
            out.add(communities[i]);
        }
    }

    /** Reads what {@link #appendTo} wrote, and returns the position after it. */
    long readFrom(IntArray in, long position) {
        size = in.get(position);
        activity = in.getFloat(position + 1);
        for (int i = 0; i < size; i++) {
            communities[i] = in.get(position + 2 + i);
        }
        return position + 2 + size;
    }

    void writeTo(NodeTable nodes, int node) {
        nodes.setActivity(node, activity);
        long start = nodes.resize(node, size);
        for (int i = 0; i < size; i++) {
            nodes.setCommunity(start + i, communities[i]);
        }
    }
}
