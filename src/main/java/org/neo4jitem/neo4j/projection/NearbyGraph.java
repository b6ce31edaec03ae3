package org.neo4jitem.neo4j.projection;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.call.input.WeightRule;
import org.neo4jitem.detection.local.LocalGraph;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.neo4j.kernel.GraphScan;
import org.neo4jitem.neo4j.kernel.KernelCounts;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.transport.ServerCommunity;
import org.neo4jitem.parallel.Workers;

/** A {@link LabelledGraph} read node by node through the caller's transaction, with its uncommitted changes. */
@SuppressWarnings("removal") // Numeric ids are deprecated, but nothing else numbers nodes without a string for each.
final class NearbyGraph implements LocalGraph {
    /** What is known of the nodes is forgotten at this many, so that a call with many sources holds little heap. */
    private static final int REMEMBERED_NODES = 1 << 16;

    private final Transaction transaction;
    private final GraphScan.Scope scope;
    private final boolean allLabels;
    private final List<Label> labels;
    private final RelationshipType[] types;
    private final KernelCounts counts;
    private final Arena arena;
    private final Workers workers;
    private final Long2IntMap contained = new Long2IntOpenHashMap();

    NearbyGraph(
            Transaction transaction,
            GraphScan.Scope scope,
            boolean allLabels,
            GraphOptions options,
            @Nullable KernelCounts counts,
            Arena arena,
            Workers workers) {
        this.transaction = transaction;
        this.scope = scope;
        this.allLabels = allLabels;
        this.labels = scope.labels().stream().map(Label::label).toList();
        this.types = scope.types().stream()
                .filter(type -> !options.leavesOut(type))
                .map(RelationshipType::withName)
                .toArray(RelationshipType[]::new);
        this.counts = counts != null
                ? counts
                : new KernelCounts(
                        count("MATCH (n) RETURN count(n) AS n"), count("MATCH ()-[r]->() RETURN count(r) AS n"));
        this.arena = arena;
        this.workers = workers;
    }

    @Override
    public long nodeCount() {
        return counts.nodes();
    }

    @Override
    public long relationshipCount() {
        return counts.relationships();
    }

    @Override
    public boolean contains(long node) {
        if (contained.size() >= REMEMBERED_NODES) {
            contained.clear();
        }
        return contained.computeIfAbsent(node, (long id) -> isInScope(id) ? 1 : 0) == 1;
    }

    @Override
    public long degree(long node, int limit) {
        try {
            Node found = transaction.getNodeById(node);
            long degree = 0;
            for (RelationshipType type : types) {
                degree += found.getDegree(type);
            }
            return degree <= limit || allLabels ? degree : degreeInScope(found, degree, limit);
        } catch (NotFoundException deleted) {
            return 0;
        }
    }

    @Override
    public void read(long node, int limit, LinkSink sink) {
        if (types.length == 0) {
            return;
        }
        try (ResourceIterable<Relationship> all = transaction.getNodeById(node).getRelationships(types)) {
            int given = 0;
            for (Relationship relationship : all) {
                workers.check();
                if (give(node, relationship, sink) && ++given == limit) {
                    return;
                }
            }
        } catch (NotFoundException deleted) {
            // Another transaction has just deleted the node, and so its relationships.
        }
    }

    @Override
    public void describe(long[] nodes, PropertyGraphBuilder builder) {
        try (LongArray ids = arena.longs(nodes.length)) {
            for (int node = 0; node < nodes.length; node++) {
                ids.set(node, nodes[node]);
            }
            NodeReader.read(transaction, ids, scope.labels(), builder, workers);
        }
    }

    /**
     * Counts until the limit is passed, and takes the rest to be like that. Other labels can hide anywhere in a list.
     */
    private long degreeInScope(Node node, long all, int limit) {
        long seen = 0;
        long inScope = 0;
        try (ResourceIterable<Relationship> relationships = node.getRelationships(types)) {
            for (Relationship relationship : relationships) {
                workers.check();
                seen++;
                if (contains(relationship.getOtherNodeId(node.getId())) && ++inScope > limit) {
                    return Math.max(inScope, inScope * all / seen);
                }
            }
        }
        return inScope;
    }

    private boolean give(long node, Relationship relationship, LinkSink sink) {
        try {
            long other = relationship.getOtherNodeId(node);
            double weight = other != node && contains(other) ? weight(relationship) : 0;
            if (weight > 0) {
                sink.add(other, relationship.getType().name(), relationship.getEndNodeId() == other, weight);
            }
            return weight > 0;
        } catch (NotFoundException deleted) {
            return false;
        }
    }

    private double weight(Relationship relationship) {
        String property = scope.weightProperty();
        Object value = property == null ? null : relationship.getProperty(property, null);
        double weight = WeightRule.of(value);
        if (Double.isNaN(weight)) {
            throw LabelledGraph.describe(new EdgeSink.BadWeight(relationship.getId(), value), transaction, scope);
        }
        return weight;
    }

    private boolean isInScope(long id) {
        try {
            Node node = transaction.getNodeById(id);
            if (allLabels) {
                return !ServerCommunity.isOne(node) && !RunNode.isOne(node);
            }
            for (Label label : labels) {
                if (node.hasLabel(label)) {
                    return true;
                }
            }
            return false;
        } catch (NotFoundException deleted) {
            return false;
        }
    }

    /** Neo4j answers such a query from its counts. */
    private long count(String query) {
        try (Result result = transaction.execute(query)) {
            return result.<Long>columnAs("n").next();
        }
    }
}
