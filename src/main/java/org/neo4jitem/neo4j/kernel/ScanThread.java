package org.neo4jitem.neo4j.kernel;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.PartitionedScan;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.internal.kernel.api.RelationshipTypeIndexCursor;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.storageengine.api.RelationshipSelection;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * One worker's part of a {@link KernelScan}. Its execution context carries the call's rights.
 *
 * <p>The three loops look alike because the interface that their cursors share has another name in each Neo4j series.
 */
final class ScanThread implements AutoCloseable {

    private final ExecutionContext context;
    private final KernelScope scope;
    private final RelationshipSink sink;
    private final Workers workers;

    ScanThread(ExecutionContext context, KernelScope scope, RelationshipSink sink, Workers workers) {
        this.context = context;
        this.scope = scope;
        this.sink = sink;
        this.workers = workers;
    }

    void readStorePartition(PartitionedScan<RelationshipScanCursor> scan) {
        try (RelationshipScanCursor cursor = context.cursors().allocateRelationshipScanCursor(context.cursorContext());
                PropertyCursor properties = propertyCursor()) {
            boolean reserved = scan.reservePartition(cursor, context);
            for (int seen = 0; reserved && cursor.next(); seen++) {
                if (accepts(seen, cursor.sourceNodeReference(), cursor.targetNodeReference(), cursor.type())) {
                    sink.add(cursor.relationshipReference(), weight(cursor, properties));
                }
            }
        }
    }

    void readTypePartition(PartitionedScan<RelationshipTypeIndexCursor> scan) {
        try (RelationshipTypeIndexCursor cursor =
                        context.cursors().allocateRelationshipTypeIndexCursor(context.cursorContext());
                PropertyCursor properties = propertyCursor()) {
            boolean reserved = scan.reservePartition(cursor, context);
            for (int seen = 0; reserved && cursor.next(); seen++) {
                if (cursor.readFromStore()
                        && accepts(seen, cursor.sourceNodeReference(), cursor.targetNodeReference(), cursor.type())) {
                    sink.add(cursor.relationshipReference(), weight(cursor, properties));
                }
            }
        }
    }

    void expand(LongArray nodes, int from, int to) {
        RelationshipSelection outgoing = RelationshipSelection.selection(scope.types(), Direction.OUTGOING);
        try (NodeCursor node = context.cursors().allocateNodeCursor(context.cursorContext());
                RelationshipTraversalCursor cursor =
                        context.cursors().allocateRelationshipTraversalCursor(context.cursorContext());
                PropertyCursor properties = propertyCursor()) {
            for (int index = from; index < to; index++) {
                context.dataRead().singleNode(nodes.get(index), node);
                if (node.next()) {
                    node.relationships(cursor, outgoing);
                    readTraversal(cursor, properties);
                }
            }
        }
    }

    @Override
    public void close() {
        try (context) {
            context.complete();
        }
    }

    private void readTraversal(RelationshipTraversalCursor cursor, PropertyCursor properties) {
        for (int seen = 0; cursor.next(); seen++) {
            if (accepts(seen, cursor.sourceNodeReference(), cursor.targetNodeReference(), cursor.type())) {
                sink.add(cursor.relationshipReference(), weight(cursor, properties));
            }
        }
    }

    private boolean accepts(int seen, long source, long target, int type) {
        workers.checkNowAndThen(seen);
        String name = scope.nameOfType(type);
        return name != null && sink.accepts(source, target, name);
    }

    private @Nullable Object weight(EntityCursor relationship, PropertyCursor properties) {
        PropertySelection selection = scope.weight();
        if (selection == null) {
            return null;
        }
        relationship.properties(properties, selection);
        return properties.next() ? properties.propertyValue().asObjectCopy() : null;
    }

    private PropertyCursor propertyCursor() {
        return context.cursors().allocatePropertyCursor(context.cursorContext(), context.memoryTracker());
    }
}
