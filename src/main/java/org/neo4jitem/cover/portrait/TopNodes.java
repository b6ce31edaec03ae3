package org.neo4jitem.cover.portrait;

import java.util.Arrays;

/** The few nodes with the highest scores of those that are offered. Of equal ones the earlier stays ahead. */
public final class TopNodes {
    private final int[] nodes;
    private final double[] scores;
    private int size;

    public TopNodes(int places) {
        nodes = new int[places + 1];
        scores = new double[places + 1];
    }

    public void offer(int node, double score) {
        int place = size;
        for (; place > 0 && scores[place - 1] < score; place--) {
            scores[place] = scores[place - 1];
            nodes[place] = nodes[place - 1];
        }
        scores[place] = score;
        nodes[place] = node;
        size = Math.min(size + 1, nodes.length - 1);
    }

    /** Best first. */
    public int[] nodes() {
        return Arrays.copyOf(nodes, size);
    }
}
