package org.neo4jitem.neo4j.store.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.PropertyType;

/**
 * A user's constraint on properties, apart from the transaction that read it.
 *
 * @param token the label or relationship type that it is for
 * @param types the types that it allows; empty if it allows all
 */
record Constraint(
        String name,
        boolean onNodes,
        String token,
        List<String> keys,
        boolean unique,
        boolean required,
        List<PropertyType> types) {

    /** Leaves out the kinds of constraint whose demands the public API does not tell. */
    static List<Constraint> of(Iterable<ConstraintDefinition> definitions) {
        List<Constraint> constraints = new ArrayList<>();
        for (ConstraintDefinition definition : definitions) {
            of(definition).ifPresent(constraints::add);
        }
        return constraints;
    }

    private static Optional<Constraint> of(ConstraintDefinition definition) {
        // By name, since each Neo4j series has other kinds.
        String kind = definition.getConstraintType().name();
        boolean unique = kind.endsWith("UNIQUENESS") || kind.endsWith("_KEY");
        boolean required = kind.endsWith("PROPERTY_EXISTENCE") || kind.endsWith("_KEY");
        boolean typed = kind.endsWith("PROPERTY_TYPE");
        if (!unique && !required && !typed) {
            return Optional.empty();
        }
        boolean onNodes = !kind.startsWith("RELATIONSHIP");
        List<String> keys = new ArrayList<>();
        definition.getPropertyKeys().forEach(keys::add);
        return Optional.of(new Constraint(
                definition.getName(),
                onNodes,
                onNodes
                        ? definition.getLabel().name()
                        : definition.getRelationshipType().name(),
                keys,
                unique,
                required,
                typed ? List.of(definition.getPropertyType()) : List.of()));
    }

    boolean isOnLabel(String label) {
        return onNodes && token.equals(label);
    }

    boolean isOnType(String type) {
        return !onNodes && token.equals(type);
    }

    /** Whether it wants entities that have just these properties to differ in some of them. */
    boolean isUniqueAmong(Set<String> written) {
        return unique && written.containsAll(keys);
    }

    /** Whether it wants a property that is not among these. */
    boolean requiresMoreThan(Set<String> written) {
        return required && !written.containsAll(keys);
    }

    /** Whether it wants another type for one of these properties. */
    boolean forbidsTypeOf(Map<String, PropertyType> written) {
        return !types.isEmpty()
                && keys.stream().anyMatch(key -> written.containsKey(key) && !types.contains(written.get(key)));
    }

    /** Refuses a write, for a reason that completes "because", with what the user can choose instead. */
    IllegalArgumentException refusal(String reason, String remedy) {
        return new IllegalArgumentException("The constraint '" + name + "' on " + token + "(" + String.join(", ", keys)
                + ") would be broken, because " + reason + ". Nothing was changed. " + remedy + ".");
    }
}
