package org.neo4jitem.search.model;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.collect.IntLists;

/** One node's ports in the {@link Layers}, each with its share of the node's volume. For one thread. */
public final class Ports {
    private final @Nullable IntLists lists;
    private final int[] ports;
    private final double[] shares;
    private int count = 1;

    public Ports(Layers layers) {
        lists = layers.ports();
        ports = new int[layers.count()];
        shares = new double[layers.count()];
        shares[0] = 1;
    }

    /** Turns to a node. */
    public Ports of(int node) {
        if (lists != null) {
            count = lists.size(node) / 2;
            long start = lists.start(node);
            for (int i = 0; i < count; i++) {
                ports[i] = lists.get(start + 2L * i);
                shares[i] = lists.values().getFloat(start + 2L * i + 1);
            }
        }
        return this;
    }

    public int count() {
        return count;
    }

    int port(int index) {
        return ports[index];
    }

    public int layer(int index) {
        return ports[index] >> 1;
    }

    double share(int index) {
        return shares[index];
    }
}
