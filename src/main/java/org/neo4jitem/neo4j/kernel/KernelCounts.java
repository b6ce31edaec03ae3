package org.neo4jitem.neo4j.kernel;

import static org.neo4j.token.api.TokenConstants.ANY_LABEL;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** Upper bounds on the size of a scan, from the database's own counts as far as the caller may see them. */
public record KernelCounts(long nodes, long relationships) {
    private interface PatternCounts {
        long count(int startLabel, int type, int endLabel);
    }

    /** May throw a {@link LinkageError} or {@link ClassCastException} on a server whose internal API differs. */
    public static KernelCounts of(Transaction transaction, GraphScan.Scope names) {
        KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
        return of(kernel, names, kernel.dataRead()::countsForNode, kernel.dataRead()::countsForRelationship);
    }

    /**
     * The counts of what is committed, whoever may see it, as the query planner has them. They take constant time,
     * where exact ones cost a scan under a restricted role or with uncommitted changes. They must not be shown to the
     * caller.
     */
    public static KernelCounts committed(Transaction transaction, GraphScan.Scope names) {
        KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
        return of(
                kernel,
                names,
                kernel.dataRead()::estimateCountsForNode,
                kernel.dataRead()::estimateCountsForRelationships);
    }

    private static KernelCounts of(
            KernelTransaction kernel, GraphScan.Scope names, IntToLongFunction ofLabel, PatternCounts ofPattern) {
        KernelScope scope = new KernelScope(kernel, names);
        int[] labels = scope.labels().length == 0 ? new int[] {ANY_LABEL} : scope.labels();
        long relationships = 0;
        for (int type : scope.types()) {
            long starting = 0;
            long ending = 0;
            for (int label : labels) {
                starting += ofPattern.count(label, type, ANY_LABEL);
                ending += ofPattern.count(ANY_LABEL, type, label);
            }
            relationships += Math.min(ofPattern.count(ANY_LABEL, type, ANY_LABEL), Math.min(starting, ending));
        }
        long labelled = Arrays.stream(labels).mapToLong(ofLabel).sum();
        return new KernelCounts(Math.min(labelled, ofLabel.applyAsLong(ANY_LABEL)), relationships);
    }
}
