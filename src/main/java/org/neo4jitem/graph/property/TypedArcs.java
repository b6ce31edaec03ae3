package org.neo4jitem.graph.property;

import java.util.List;
import org.neo4jitem.graph.Graph;

/** A graph whose arcs each stand for one or more links of some types, between nodes that have labels. */
public interface TypedArcs {
    Graph graph();

    List<LinkType> types();

    int labelSetCount();

    int labelSet(int node);

    /** Of the links behind one of a node's arcs, the one whose type is preferred; the first of equals. */
    int link(int node, long arc, Preference preference);

    /** An index into {@link #types}. */
    int type(int link);

    boolean isWeighted();

    /** Relative, with a mean of 1 in each type. */
    double weight(int link);

    /** An order of the types that link two nodes. */
    @FunctionalInterface
    interface Preference {
        boolean prefers(int type, int rival, int node, int other);
    }

    /** A property graph's own nodes and edges. */
    static TypedArcs of(PropertyGraph whole) {
        return new WholeArcs(whole);
    }
}
