package org.neo4jitem.neo4j.kernel;

import org.neo4j.values.storable.Values;

/** Compares the values of properties as Neo4j's indexes do: 1 equals 1.0 but not '1', also inside a list. */
public final class ValueEquality {
    private ValueEquality() {}

    /** A stand-in with that equality. On a server whose internal API differs it is Java's, which finds fewer equal. */
    public static Object comparable(Object value) {
        try {
            return Values.of(value);
        } catch (LinkageError e) {
            return value;
        }
    }
}
