package org.neo4jitem.graph.property;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A kind of evidence in a {@link PropertyGraph}: a relationship type, or a node property, whose links run from nodes to
 * their values, or between nodes whose values are near.
 *
 * @param names the type or the property; several, ascending, where types were merged or columns measure together
 * @param count its links, repeats counted once
 * @param givenWeight above 0; empty if the weight is to be fitted
 * @param ends how its relationships point between labels, ascending by source and then by target
 */
public record LinkType(
        List<String> names,
        boolean isProperty,
        boolean isDirected,
        long count,
        OptionalDouble givenWeight,
        List<Ends> ends) {
    /** The name of the type of a link that was given none. */
    public static final String UNTYPED = "";

    /**
     * How many relationships, repeats included, run from one {@linkplain PropertyGraph#labelSet label set} to another.
     */
    public record Ends(int sourceLabelSet, int targetLabelSet, long count) {}

    /** Merged types are named as Cypher would match them. */
    public String name() {
        return String.join("|", names);
    }

    LinkType withCount(long links) {
        return new LinkType(names, isProperty, isDirected, links, givenWeight, ends);
    }
}
