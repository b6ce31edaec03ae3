package org.neo4jitem.neo4j.projection;

import java.util.List;
import java.util.function.LongConsumer;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.neo4j.kernel.GraphScan;
import org.neo4jitem.neo4j.kernel.RelationshipSink;
import org.neo4jitem.parallel.Workers;

/**
 * Reads through Neo4j's public API, on the calling thread. It sees the caller's uncommitted changes and works on any
 * server. It expands each node, so it never reads more of a large database than the part that was asked for.
 */
@SuppressWarnings("removal") // Numeric ids are deprecated, but nothing else numbers nodes without a string for each.
final class PublicScan implements GraphScan {
    private final Transaction transaction;
    private final Scope scope;
    private final Workers workers;

    PublicScan(Transaction transaction, Scope scope, Workers workers) {
        this.transaction = transaction;
        this.scope = scope;
        this.workers = workers;
    }

    @Override
    public void nodes(LongConsumer sink) {
        if (scope.labels().isEmpty()) {
            try (ResourceIterable<Node> all = transaction.getAllNodes()) {
                report(all.iterator(), sink);
            }
        }
        for (String label : scope.labels()) {
            report(transaction.findNodes(Label.label(label)), sink);
        }
    }

    @Override
    public void relationships(LongArray nodes, List<? extends RelationshipSink> sinks) {
        RelationshipType[] types =
                scope.types().stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
        for (long index = 0; types.length > 0 && index < nodes.length(); index++) {
            workers.check();
            workers.monitor().progress((double) index / nodes.length());
            expand(nodes.get(index), types, sinks.get(0));
        }
    }

    private void report(ResourceIterator<Node> nodes, LongConsumer sink) {
        try (nodes) {
            while (nodes.hasNext()) {
                workers.check();
                sink.accept(nodes.next().getId());
            }
        }
    }

    private void expand(long node, RelationshipType[] types, RelationshipSink sink) {
        try (ResourceIterable<Relationship> outgoing =
                transaction.getNodeById(node).getRelationships(Direction.OUTGOING, types)) {
            for (Relationship relationship : outgoing) {
                workers.check();
                offer(node, relationship, sink);
            }
        } catch (NotFoundException deleted) {
            // Another transaction has just deleted the node, and so its relationships.
        }
    }

    private void offer(long node, Relationship relationship, RelationshipSink sink) {
        String property = scope.weightProperty();
        try {
            if (sink.accepts(
                    node, relationship.getEndNodeId(), relationship.getType().name())) {
                sink.add(relationship.getId(), property == null ? null : relationship.getProperty(property, null));
            }
        } catch (NotFoundException deleted) {
            // Another transaction has just deleted the relationship.
        }
    }
}
