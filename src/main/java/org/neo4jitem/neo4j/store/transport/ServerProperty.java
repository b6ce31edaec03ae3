package org.neo4jitem.neo4j.store.transport;

import java.util.Iterator;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.transactions.Batches;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.store.members.PropertyForm;
import org.neo4jitem.store.members.PropertyTransport;
import org.neo4jitem.store.result.NumberedResult;

/** The values of one property key, read and changed within the server. */
record ServerProperty(String key, Batches batches) implements PropertyTransport {
    private static final int NODES_AT_ONCE = 1 << 15;

    /** Nothing says which nodes have a property, so this reads all nodes, unless the key has never been used. */
    @Override
    public PropertyForm read(Supplier<PropertyForm> empty) {
        PropertyForm form = empty.get();
        boolean known = false;
        for (String other : batches.caller().transaction().getAllPropertyKeys()) {
            known |= other.equals(key);
        }
        if (known) {
            visitAll(form);
        }
        return form;
    }

    @Override
    public void editMembers(NumberedResult result, IntVector nodes, Edit edit) {
        edit(nodes.intSize(), index -> result.nodeId(nodes.get(index)), edit);
    }

    @Override
    public void editNodes(LongVector nodeIds, Edit edit) {
        edit(nodeIds.size(), nodeIds::get, edit);
    }

    private void edit(int count, IntToLongFunction nodeIds, Edit edit) {
        batches.write(count, (transaction, index, tally) -> {
            boolean there = Entities.unlessDeleted(() -> {
                Node node = Entities.node(transaction, nodeIds.applyAsLong(index));
                transaction.acquireWriteLock(node);
                edit.apply(index, Entities.properties(node), tally);
            });
            if (!there) {
                edit.apply(index, null, tally);
            }
        });
    }

    /** Listing the nodes is quick and decoding their lists is not, so one thread lists and all decode. */
    private void visitAll(PropertyForm form) {
        long[] nodeIds = new long[NODES_AT_ONCE];
        try (ResourceIterable<Node> all = batches.caller().transaction().getAllNodes()) {
            for (Iterator<Node> nodes = all.iterator(); nodes.hasNext(); ) {
                int count = 0;
                while (count < nodeIds.length && nodes.hasNext()) {
                    nodeIds[count++] = Entities.id(nodes.next());
                }
                batches.read(
                        count, (tx, i) -> Entities.unlessDeleted(() -> visit(Entities.node(tx, nodeIds[i]), form)));
            }
        }
    }

    private void visit(Node node, PropertyForm form) {
        Object value = node.getProperty(key, null);
        if (value != null) {
            form.add(
                    Entities.id(node),
                    value,
                    () -> RunNode.isOne(node) || ServerCommunity.isOne(node),
                    node::getElementId);
        }
    }
}
