package org.neo4jitem.neo4j.projection;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.neo4j.store.PluginNodes;

/**
 * Writes the call that connects nodes through what they share, such as people through their films, in the user's own
 * labels and types. It is only shown, for the user to copy.
 */
final class SharedNeighbours {
    private static final String OR_JOIN = ". Or link each two that share one, which makes far more pairs: ";

    /** For a query, and for when the database holds nothing to take the names from. */
    static final String EXAMPLE = "To find communities of nodes through what they share, put that in the graph too and"
            + " name the members, as in: " + withMembers(List.of("Film", "Person"), "ACTED_IN", List.of("Person"))
            + OR_JOIN + call("Person", "ACTED_IN");

    private static final int SAMPLE = 100;

    private final Selection labels;
    private final PluginNodes own;
    /** The labels of nodes outside the graph that those inside it are linked to. */
    private final Set<String> outside = new TreeSet<>();

    private @Nullable String join;

    private SharedNeighbours(Selection labels, PluginNodes own) {
        this.labels = labels;
        this.own = own;
    }

    /** Where the shared nodes are in the graph already, only a join can give the paper's algorithm its triangles. */
    static String advice(Transaction transaction, Selection labels, Selection types) {
        SharedNeighbours found = new SharedNeighbours(labels, PluginNodes.find(transaction));
        for (RelationshipType type : transaction.getAllRelationshipTypesInUse()) {
            if (!types.includes(type.name())) {
                continue;
            }
            try (ResourceIterator<Relationship> sample = transaction.findRelationships(type)) {
                sample.stream().limit(SAMPLE).forEach(found::look);
            }
        }
        if (found.join == null) {
            return EXAMPLE;
        }
        if (found.outside.isEmpty()) {
            return "To connect the nodes that share a neighbour, use: " + found.join;
        }
        found.outside.addAll(labels.names());
        return "To find their communities through the nodes that they share, use: "
                + withMembers(List.copyOf(found.outside), types.isAll() ? "*" : argument(types.names()), labels.names())
                + OR_JOIN + found.join;
    }

    /** The start comes first, because people point at their films and accounts at their devices. */
    @SuppressWarnings("removal") // The plugin's own nodes are known by numeric id.
    private void look(Relationship relationship) {
        try {
            if (own.contains(relationship.getEndNodeId())) {
                return;
            }
            for (Node end : relationship.getNodes()) {
                Optional<String> label = labelsOf(end).filter(labels::includes).findFirst();
                if (label.isPresent()) {
                    join = join == null
                            ? call(label.get(), relationship.getType().name())
                            : join;
                    Node other = relationship.getOtherNode(end);
                    if (labelsOf(other).noneMatch(labels::includes)) {
                        labelsOf(other).findFirst().ifPresent(outside::add);
                    }
                }
            }
        } catch (NotFoundException deleted) {
            // Another transaction has just deleted it.
        }
    }

    private static Stream<String> labelsOf(Node node) {
        return StreamSupport.stream(node.getLabels().spliterator(), false).map(Label::name);
    }

    private static Object argument(List<String> names) {
        return names.size() == 1 ? names.get(0) : names;
    }

    private static String withMembers(List<String> labels, Object types, List<String> members) {
        return "CALL item.detect(" + CypherText.literal(labels) + ", " + CypherText.literal(types) + ", {memberLabels: "
                + CypherText.literal(argument(members)) + "})";
    }

    /** Nearly all pairs may share something, so each is weighed by how much. */
    private static String call(String label, String type) {
        String step = "-[:" + CypherText.name(type) + "]-";
        String query = "MATCH (source:" + CypherText.name(label) + ")" + step + "()" + step + "(target:"
                + CypherText.name(label)
                + ") WHERE elementId(source) < elementId(target) RETURN source, target, count(*) AS weight";
        return "CALL item.cypher.detect(" + CypherText.literal(query) + ", {name: "
                + CypherText.literal(label + " via " + type) + "})";
    }
}
