package org.neo4jitem.neo4j.kernel;

import static org.neo4j.token.api.TokenConstants.ANY_LABEL;

import java.util.Arrays;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** Upper bounds on the size of a scan, from the database's own counts as far as the caller may see them. */
public record KernelCounts(long nodes, long relationships) {
    /** May throw a {@link LinkageError} or {@link ClassCastException} on a server whose internal API differs. */
    public static KernelCounts of(Transaction transaction, GraphScan.Scope names) {
        KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
        Read read = kernel.dataRead();
        KernelScope scope = new KernelScope(kernel, names);
        int[] labels = scope.labels().length == 0 ? new int[] {ANY_LABEL} : scope.labels();
        long relationships = 0;
        for (int type : scope.types()) {
            long starting = 0;
            long ending = 0;
            for (int label : labels) {
                starting += read.countsForRelationship(label, type, ANY_LABEL);
                ending += read.countsForRelationship(ANY_LABEL, type, label);
            }
            relationships +=
                    Math.min(read.countsForRelationship(ANY_LABEL, type, ANY_LABEL), Math.min(starting, ending));
        }
        long labelled = Arrays.stream(labels).mapToLong(read::countsForNode).sum();
        return new KernelCounts(Math.min(labelled, read.countsForNode(ANY_LABEL)), relationships);
    }
}
