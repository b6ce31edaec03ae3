package org.neo4jitem.projection;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.config.CypherText;
import org.neo4jitem.config.Selection;
import org.neo4jitem.store.PluginNodes;

/**
 * Writes the call that connects nodes through a shared neighbour, such as people through their films, in the user's
 * own labels and types. Nearly all pairs may share something, so each is weighed by how much. It is only shown, for the user to copy.
 */
final class SharedNeighbours {
    /** For when the database holds nothing to take the names from. */
    static final String EXAMPLE =
            "To connect nodes that share a neighbour, use a call like this one: " + call("Person", "ACTED_IN");

    private static final int SAMPLE = 100;

    private SharedNeighbours() {}

    static String advice(Transaction transaction, Selection labels, Selection types) {
        PluginNodes own = PluginNodes.find(transaction);
        for (RelationshipType type : transaction.getAllRelationshipTypesInUse()) {
            if (!types.includes(type.name())) {
                continue;
            }
            try (ResourceIterator<Relationship> sample = transaction.findRelationships(type)) {
                for (int seen = 0; seen < SAMPLE && sample.hasNext(); seen++) {
                    String label = selectedLabel(sample.next(), labels, own);
                    if (label != null) {
                        return "To connect the nodes that share a neighbour, use: " + call(label, type.name());
                    }
                }
            }
        }
        return EXAMPLE;
    }

    /** The start comes first, because people point at their films and accounts at their devices. */
    @SuppressWarnings("removal") // The plugin's own nodes are known by numeric id.
    private static @Nullable String selectedLabel(Relationship relationship, Selection labels, PluginNodes own) {
        try {
            if (own.contains(relationship.getEndNodeId())) {
                return null;
            }
            for (Node end : relationship.getNodes()) {
                for (Label label : end.getLabels()) {
                    if (labels.includes(label.name())) {
                        return label.name();
                    }
                }
            }
            return null;
        } catch (NotFoundException deleted) {
            return null;
        }
    }

    private static String call(String label, String type) {
        String step = "-[:" + CypherText.name(type) + "]-";
        String query = "MATCH (source:" + CypherText.name(label) + ")" + step + "()" + step + "(target:"
                + CypherText.name(label)
                + ") WHERE elementId(source) < elementId(target) RETURN source, target, count(*) AS weight";
        return "CALL item.cypher.detect(" + CypherText.literal(query) + ", {name: "
                + CypherText.literal(label + " via " + type) + "})";
    }
}
