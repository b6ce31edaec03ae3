package org.neo4jitem.call.input;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherText;

/** The one rule for weights, whether they come from a property or from a query. */
public final class WeightRule {
    private WeightRule() {}

    /** The weight that a value stands for: 1 if it is missing, and NaN if it cannot be a weight. */
    public static double of(@Nullable Object value) {
        if (value == null) {
            return 1;
        }
        double weight = value instanceof Number number ? number.doubleValue() : Double.NaN;
        return weight >= 0 && weight < Double.POSITIVE_INFINITY ? weight : Double.NaN;
    }

    public static IllegalArgumentException invalid(String whose, @Nullable Object value, String remedy) {
        return new IllegalArgumentException(whose + " is " + CypherText.excerpt(value)
                + ", but a weight must be a finite number that is not negative. " + remedy);
    }

    /** The warning for a weight property that no relationship has. */
    public static String absent(@Nullable String property) {
        return "None of the relationships has the property " + CypherText.literal(property)
                + ", so each weighs 1; check relationshipWeightProperty.";
    }
}
