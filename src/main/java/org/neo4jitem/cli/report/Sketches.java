package org.neo4jitem.cli.report;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.cli.report.ReportData.Sketch;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.collect.IntLists;

/**
 * Chooses what the drawing of a community shows. It grows from the core, so that a part of a large community hangs
 * together. Nodes that are evidence only are drawn too, since a buyer may have no other neighbours than products.
 *
 * @param nodes for each community its nodes, members or not
 */
record Sketches(PropertyGraph graph, IntLists nodes) {
    static final int MOST_NODES = 36;

    /** @param places gives a node's place in the page */
    Sketch of(int community, int[] core, IntUnaryOperator places) {
        int[] all = Arrays.stream(nodes.toArray(community))
                .filter(node -> !graph.isValue(node))
                .toArray();
        int[] drawn = all.length <= MOST_NODES ? all : grown(all, core);
        IntArrayList links = new IntArrayList();
        for (int one = 0; one < drawn.length; one++) {
            for (int other = 0; other < one; other++) {
                if (graph.graph().arcBetween(drawn[one], drawn[other]) >= 0) {
                    links.add(other);
                    links.add(one);
                }
            }
        }
        return new Sketch(Arrays.stream(drawn).map(places).toArray(), links.toIntArray(), drawn.length == all.length);
    }

    /** After the core, always the node with the most links to those so far. */
    private int[] grown(int[] all, int[] core) {
        Graph edges = graph.graph();
        int[] drawn = Arrays.copyOf(core, MOST_NODES);
        int[] links = new int[all.length];
        for (int count = 0; count < MOST_NODES; count++) {
            if (count >= core.length) {
                drawn[count] = all[highest(links)];
            }
            links[Arrays.binarySearch(all, drawn[count])] = Integer.MIN_VALUE;
            for (long arc = edges.firstArc(drawn[count]), end = edges.endArc(drawn[count]); arc < end; arc++) {
                int inside = Arrays.binarySearch(all, edges.neighbour(arc));
                if (inside >= 0) {
                    links[inside]++;
                }
            }
        }
        return drawn;
    }

    private static int highest(int[] values) {
        int best = 0;
        for (int at = 1; at < values.length; at++) {
            best = values[at] > values[best] ? at : best;
        }
        return best;
    }
}
