package org.neo4jitem.neo4j.kernel;

import static org.neo4j.token.api.TokenConstants.ANY_LABEL;
import static org.neo4j.token.api.TokenConstants.ANY_RELATIONSHIP_TYPE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.storageengine.api.PropertySelection;

/**
 * A scan's names as the kernel's token ids, and how many records they stand for. The counts take no time and ignore
 * the caller's rights, so they only choose a route and are never shown.
 */
final class KernelScope {
    private final Read read;
    private final int[] labels;
    private final int[] types;
    private final @Nullable String[] nameOfType;
    private final @Nullable PropertySelection weight;

    KernelScope(KernelTransaction transaction, GraphScan.Scope scope) {
        TokenRead tokens = transaction.tokenRead();
        read = transaction.dataRead();
        labels = scope.labels().stream().mapToInt(tokens::nodeLabel).toArray();
        types = scope.types().stream().mapToInt(tokens::relationshipType).toArray();
        nameOfType = new String[Arrays.stream(types).max().orElse(-1) + 1];
        for (int i = 0; i < types.length; i++) {
            nameOfType[types[i]] = scope.types().get(i);
        }
        String property = scope.weightProperty();
        weight = property == null ? null : PropertySelection.selection(tokens.propertyKey(property));
    }

    int[] labels() {
        return labels;
    }

    int[] types() {
        return types;
    }

    @Nullable
    PropertySelection weight() {
        return weight;
    }

    /** Null for a type that is out of scope. */
    @Nullable
    String nameOfType(int type) {
        return type < nameOfType.length ? nameOfType[type] : null;
    }

    boolean hasLabel(NodeCursor node) {
        for (int label : labels) {
            if (node.hasLabel(label)) {
                return true;
            }
        }
        return labels.length == 0;
    }

    long allRelationships() {
        return relationshipsOfType(ANY_RELATIONSHIP_TYPE);
    }

    long relationshipsOfType(int type) {
        return read.estimateCountsForRelationships(ANY_LABEL, type, ANY_LABEL);
    }

    long relationshipsOfTypes() {
        return Arrays.stream(types).mapToLong(this::relationshipsOfType).sum();
    }

    long relationshipsFromLabels() {
        if (labels.length == 0) {
            return relationshipsOfTypes();
        }
        long count = 0;
        for (int label : labels) {
            for (int type : types) {
                count += read.estimateCountsForRelationships(label, type, ANY_LABEL);
            }
        }
        return count;
    }
}
