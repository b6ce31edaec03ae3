package org.neo4jitem.graph.property;

import java.util.List;
import org.neo4jitem.graph.Graph;

/** The arcs of a property graph, each with all the links of its edge. */
record WholeArcs(PropertyGraph whole) implements TypedArcs {
    @Override
    public Graph graph() {
        return whole.graph();
    }

    @Override
    public List<LinkType> types() {
        return whole.types();
    }

    @Override
    public int labelSetCount() {
        return whole.labelSetCount();
    }

    @Override
    public int labelSet(int node) {
        return whole.labelSet(node);
    }

    @Override
    public int link(int node, long arc, Preference preference) {
        int edge = graph().edge(arc);
        int best = whole.links().first(edge);
        for (int link = best + 1; link < whole.links().end(edge); link++) {
            if (preference.prefers(type(link), type(best), node, graph().neighbour(arc))) {
                best = link;
            }
        }
        return best;
    }

    @Override
    public int type(int link) {
        return whole.links().type(link);
    }

    @Override
    public boolean isWeighted() {
        return whole.links().isWeighted();
    }

    @Override
    public double weight(int link) {
        return whole.links().weight(link);
    }
}
