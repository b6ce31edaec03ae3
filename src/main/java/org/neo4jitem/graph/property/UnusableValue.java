package org.neo4jitem.graph.property;

import java.time.temporal.Temporal;

/** A node property holds something that nodes cannot be said to share. */
public final class UnusableValue extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    UnusableValue(String property, Object value) {
        super("The property '" + property + "' in nodeProperties holds "
                + (value instanceof byte[] ? "a byte array" : value)
                + ", but only text, booleans, integers and lists of them count as evidence. " + remedy(value));
    }

    private static String remedy(Object value) {
        String example = value instanceof Number
                ? "toInteger(round(x / 10))"
                : value instanceof Temporal ? "its year or hour" : "a region or a class";
        return "Store a coarser value that nodes share, such as " + example
                + ", in a property of its own and name that.";
    }
}
