package org.neo4jitem.cli.bolt;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about where a file's graph goes.
 *
 * @param label of the nodes that have none; null if it is not given
 * @param type of the rows that have none
 * @param idProperty the one property that holds the ids; null for {@code id} or {@code name}
 */
public record LoadTarget(
        @Nullable String label, String type, @Nullable String idProperty) {
    /** Refuses names that Neo4j cannot hold. */
    public LoadTarget {
        Cypher.allOf(List.of(Objects.toString(label, type), type, Objects.toString(idProperty, type)));
    }

    String usualLabel() {
        return Objects.toString(label, "Entity");
    }
}
