package org.neo4jitem.neo4j.kernel;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.internal.kernel.api.TokenSet;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.token.api.TokenConstants;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** Reads nodes' labels and values through the calling transaction's cursors, without an object for each node. */
public final class KernelNodes {
    private KernelNodes() {}

    /** May throw a {@link LinkageError} or {@link ClassCastException} on a server whose internal API differs. */
    public static void read(Transaction transaction, LongArray ids, NodeSink sink, Workers workers) {
        KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
        TokenRead tokens = kernel.tokenRead();
        Int2ObjectMap<String> keys = new Int2ObjectOpenHashMap<>();
        sink.keys().forEach(key -> keys.put(tokens.propertyKey(key), key));
        keys.remove(TokenConstants.NO_TOKEN);
        PropertySelection wanted = PropertySelection.selection(keys.keySet().toIntArray());
        List<String> labels = new ArrayList<>();
        try (NodeCursor cursor = kernel.cursors().allocateNodeCursor(kernel.cursorContext());
                PropertyCursor values =
                        kernel.cursors().allocatePropertyCursor(kernel.cursorContext(), kernel.memoryTracker())) {
            for (int node = 0; node < ids.length(); node++) {
                workers.checkNowAndThen(node);
                kernel.dataRead().singleNode(ids.get(node), cursor);
                if (!cursor.next()) {
                    continue;
                }
                TokenSet set = cursor.labels();
                labels.clear();
                for (int i = 0; i < set.numberOfTokens(); i++) {
                    labels.add(tokens.labelGetName(set.token(i)));
                }
                sink.labels(node, labels);
                if (!keys.isEmpty()) {
                    cursor.properties(values, wanted);
                    while (values.next()) {
                        sink.value(
                                node,
                                keys.get(values.propertyKey()),
                                values.propertyValue().asObjectCopy());
                    }
                }
            }
        }
    }
}
