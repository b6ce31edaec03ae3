package org.neo4jitem.neo4j.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.EntityType;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.IndexQueryConstraints;
import org.neo4j.internal.kernel.api.InternalIndexState;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.NodeLabelIndexCursor;
import org.neo4j.internal.kernel.api.PartitionedScan;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.internal.kernel.api.RelationshipTypeIndexCursor;
import org.neo4j.internal.kernel.api.TokenPredicate;
import org.neo4j.internal.kernel.api.TokenReadSession;
import org.neo4j.internal.schema.IndexDescriptor;
import org.neo4j.internal.schema.IndexType;
import org.neo4j.internal.schema.SchemaDescriptors;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * Reads through the kernel's cursors, on all workers and without an object for each relationship. It takes the
 * cheapest of three routes, so that a small part of a huge database costs no more than its own size.
 *
 * <p>On a server whose internal API differs, any use of this class may throw a {@link LinkageError}.
 */
public final class KernelScan implements GraphScan {
    // Rough costs of one record on each route. Following pointers reads pages in no order.
    private static final int STORE_COST = 2;
    private static final int INDEX_COST = 3;
    private static final int EXPANSION_COST = 20;
    private static final int PARTITION_SIZE = 1 << 13;
    private static final int MAX_PARTITIONS = 1 << 12;

    private final KernelTransaction transaction;
    private final Read read;
    private final KernelScope scope;
    private final Workers workers;

    private KernelScan(KernelTransaction transaction, Scope scope, Workers workers) {
        this.transaction = transaction;
        this.read = transaction.dataRead();
        this.scope = new KernelScope(transaction, scope);
        this.workers = workers;
    }

    /** Null if the transaction is not the kernel's, or has uncommitted changes, which other threads cannot see. */
    public static @Nullable GraphScan open(Transaction transaction, Scope scope, Workers workers) {
        return transaction instanceof InternalTransaction internal
                        && !internal.kernelTransaction().dataRead().transactionStateHasChanges()
                ? new KernelScan(internal.kernelTransaction(), scope, workers)
                : null;
    }

    @Override
    public void nodes(LongConsumer sink) {
        try {
            TokenReadSession index = lookupIndex(EntityType.NODE);
            if (index == null || scope.labels().length == 0) {
                scanNodeStore(sink);
            } else {
                for (int label : scope.labels()) {
                    scanLabel(index, label, sink);
                }
            }
        } catch (KernelException e) {
            throw unreadable(e);
        }
    }

    @Override
    public void relationships(LongArray nodes, List<? extends RelationshipSink> sinks) {
        try (ScanThreads threads = new ScanThreads(transaction, scope, sinks, workers)) {
            TokenReadSession index = lookupIndex(EntityType.RELATIONSHIP);
            long storeCost = STORE_COST * scope.allRelationships();
            long indexCost = index == null ? Long.MAX_VALUE : INDEX_COST * scope.relationshipsOfTypes();
            long expansionCost = EXPANSION_COST * (nodes.length() + scope.relationshipsFromLabels());
            if (expansionCost < Math.min(storeCost, indexCost)) {
                threads.forRanges((int) nodes.length(), (thread, from, to) -> thread.expand(nodes, from, to));
            } else if (index != null && indexCost < storeCost) {
                scanTypes(index, threads);
            } else {
                PartitionedScan<RelationshipScanCursor> scan =
                        read.allRelationshipsScan(partitions(scope.allRelationships()), transaction.cursorContext());
                threads.forTasks(scan.getNumberOfPartitions(), (thread, task) -> thread.readStorePartition(scan));
            }
        } catch (KernelException e) {
            throw unreadable(e);
        }
    }

    private void scanNodeStore(LongConsumer sink) {
        try (NodeCursor node = transaction.cursors().allocateNodeCursor(transaction.cursorContext())) {
            read.allNodesScan(node);
            for (int seen = 0; node.next(); seen++) {
                workers.checkNowAndThen(seen);
                if (scope.hasLabel(node)) {
                    sink.accept(node.nodeReference());
                }
            }
        }
    }

    private void scanLabel(TokenReadSession index, int label, LongConsumer sink) throws KernelException {
        try (NodeLabelIndexCursor node =
                transaction.cursors().allocateNodeLabelIndexCursor(transaction.cursorContext())) {
            read.nodeLabelScan(
                    index,
                    node,
                    IndexQueryConstraints.unconstrained(),
                    new TokenPredicate(label),
                    transaction.cursorContext());
            for (int seen = 0; node.next(); seen++) {
                workers.checkNowAndThen(seen);
                sink.accept(node.nodeReference());
            }
        }
    }

    private void scanTypes(TokenReadSession index, ScanThreads threads) throws KernelException {
        List<PartitionedScan<RelationshipTypeIndexCursor>> scanOfTask = new ArrayList<>();
        for (int type : scope.types()) {
            PartitionedScan<RelationshipTypeIndexCursor> scan = read.relationshipTypeScan(
                    index,
                    partitions(scope.relationshipsOfType(type)),
                    transaction.cursorContext(),
                    new TokenPredicate(type));
            scanOfTask.addAll(Collections.nCopies(scan.getNumberOfPartitions(), scan));
        }
        threads.forTasks(scanOfTask.size(), (thread, task) -> thread.readTypePartition(scanOfTask.get(task)));
    }

    /** Null if users have dropped the index, or it is still being built. */
    private @Nullable TokenReadSession lookupIndex(EntityType entities) throws KernelException {
        IndexDescriptor index =
                transaction.schemaRead().index(SchemaDescriptors.forAnyEntityTokens(entities), IndexType.LOOKUP);
        boolean usable = !IndexDescriptor.NO_INDEX.equals(index)
                && transaction.schemaRead().indexGetState(index) == InternalIndexState.ONLINE;
        return usable ? read.tokenReadSession(index) : null;
    }

    private static int partitions(long records) {
        return (int) Math.min(MAX_PARTITIONS, records / PARTITION_SIZE + 1);
    }

    private static IllegalStateException unreadable(KernelException cause) {
        return new IllegalStateException(
                "A lookup index could not be read; call again once SHOW INDEXES has it online. " + cause.getMessage());
    }
}
