package org.neo4jitem.neo4j.store.marks;

import java.util.Iterator;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.neo4j.store.nodes.CommunityNodes;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.tx.Batches;
import org.neo4jitem.neo4j.store.tx.Entities;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.ListDifference;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.NumberedResult;

/** Memberships as a list of community ids on each node that has any, strongest first. */
public final class PropertyForm extends MarkForm {
    private static final long[] NONE = {};
    private static final int NODES_AT_ONCE = 1 << 15;

    private final String key;
    private Optional<ListDifference> planned = Optional.empty();

    private PropertyForm(String key, LongPredicate isOwn, Arena arena, Workers workers) {
        super(isOwn, arena, workers);
        this.key = key;
    }

    /** Nothing says which nodes have a property, so this reads all nodes, unless the key has never been used. */
    public static PropertyForm read(Batches batches, String key, LongPredicate isOwn, Arena arena, Workers workers) {
        PropertyForm form = new PropertyForm(key, isOwn, arena, workers);
        boolean known = false;
        for (String other : batches.caller().transaction().getAllPropertyKeys()) {
            known |= other.equals(key);
        }
        if (known) {
            form.visitAll(batches);
        }
        return form;
    }

    @Override
    public Update updateTo(NumberedResult result) {
        ListDifference difference = new ListDifference(stored(), result, arena, workers);
        planned = Optional.of(difference);
        IntVector outdated = difference.outdated();
        LongVector stale = difference.stale();
        return new Update(outdated.size() + stale.size(), batches -> {
            batches.write(
                    outdated.intSize(),
                    (tx, i, tally) -> set(tx, result.nodeId(outdated.get(i)), result.idsOf(outdated.get(i)), tally));
            batches.write(stale.size(), (tx, i, tally) -> set(tx, stale.get(i), NONE, tally));
        });
    }

    @Override
    public void addMarksOf(NumberedResult result, LongVector marks) {
        planned.orElseThrow().addMarks(key, marks);
    }

    @Override
    protected String setting() {
        return "writeProperty '" + key + "'";
    }

    /** Listing the nodes is quick and decoding their lists is not, so one thread lists and all decode. */
    private void visitAll(Batches batches) {
        long[] nodeIds = new long[NODES_AT_ONCE];
        try (ResourceIterable<Node> all = batches.caller().transaction().getAllNodes()) {
            for (Iterator<Node> nodes = all.iterator(); nodes.hasNext(); ) {
                int count = 0;
                while (count < nodeIds.length && nodes.hasNext()) {
                    nodeIds[count++] = Entities.id(nodes.next());
                }
                batches.read(count, (tx, i) -> Entities.unlessDeleted(() -> visit(Entities.node(tx, nodeIds[i]))));
            }
        }
    }

    private void visit(Node node) {
        Object value = node.getProperty(key, null);
        if (value == null || (ListDifference.isIdList(value) && foundOwn(Entities.id(node), key, (long[]) value))) {
            return;
        }
        // The plugin's own nodes have keys, such as communityId, that a user may well choose for the members.
        if (!RunNode.isOne(node) && !CommunityNodes.isOne(node)) {
            foundForeign("a value", node.getElementId());
        }
    }

    private void set(Transaction transaction, long nodeId, long[] ids, WriteCounts tally) {
        if (!Entities.unlessDeleted(() -> replace(transaction, Entities.node(transaction, nodeId), ids, tally))) {
            tally.add(Event.NODE_VANISHED, ids.length);
        }
    }

    /** Looks again under the lock, since another client may have set the property after it was read. */
    private void replace(Transaction transaction, Node node, long[] ids, WriteCounts tally) {
        transaction.acquireWriteLock(node);
        Object value = node.getProperty(key, null);
        if (value != null
                && !(ListDifference.isIdList(value)
                        && isOwn.test(Ledger.mark(Entities.id(node), key, (long[]) value)))) {
            tally.add(Event.FOREIGN_KEPT);
            return;
        }
        if (ids.length == 0) {
            node.removeProperty(key);
        } else {
            node.setProperty(key, ids);
        }
        ListDifference.count(value == null ? NONE : (long[]) value, ids, tally);
    }
}
