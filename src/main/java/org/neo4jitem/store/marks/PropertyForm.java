package org.neo4jitem.store.marks;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.LongPredicate;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.LongVector;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.result.NumberedResult;
import org.neo4jitem.store.nodes.CommunityNodes;
import org.neo4jitem.store.run.Ledger;
import org.neo4jitem.store.run.RunNode;
import org.neo4jitem.store.tx.Batches;
import org.neo4jitem.store.tx.Entities;
import org.neo4jitem.store.tx.WriteCounts;
import org.neo4jitem.store.tx.WriteCounts.Event;

/** Memberships as a list of community ids on each node that has any, strongest first. */
@Internal
public final class PropertyForm extends MarkForm {
    private static final long[] NONE = {};
    private static final int NODES_AT_ONCE = 1 << 15;

    private final String key;
    /** For each node whose list stays as it is, its first entry; else -1. */
    private final IntArray keptAt;

    private PropertyForm(String key, LongPredicate isOwn, Arena arena, Workers workers) {
        super(isOwn, arena, workers);
        this.key = key;
        this.keptAt = arena.ints(0);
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
        Cover cover = result.cover();
        keptAt.resize(cover.nodeCount());
        keptAt.fill(-1);
        LongVector stale = new LongVector(arena);
        StoppableLoops.forEach(stored().size(), workers, entry -> {
            if (entry > 0 && stored().nodeId(entry) == stored().nodeId(entry - 1)) {
                return;
            }
            int node = stored().node(entry);
            if (!hasMemberships(cover, node)) {
                stale.add(stored().nodeId(entry));
            } else if (canStay(entry, result)) {
                keptAt.set(node, entry);
            }
        });
        IntVector outdated = new IntVector(arena);
        StoppableLoops.forEach(cover.nodeCount(), workers, node -> {
            if (hasMemberships(cover, node) && keptAt.get(node) < 0) {
                outdated.add(node);
            }
        });
        return new Update(outdated.size() + stale.size(), batches -> {
            batches.write(
                    outdated.intSize(),
                    (tx, i, tally) -> set(tx, result.nodeId(outdated.get(i)), result.idsOf(outdated.get(i)), tally));
            batches.write(stale.size(), (tx, i, tally) -> set(tx, stale.get(i), NONE, tally));
        });
    }

    @Override
    public void addMarksOf(NumberedResult result, LongVector marks) {
        StoppableLoops.forEach(result.cover().nodeCount(), workers, node -> {
            if (hasMemberships(result.cover(), node)) {
                long[] ids = keptAt.get(node) < 0 ? result.idsOf(node) : listAt(keptAt.get(node));
                marks.add(Ledger.mark(result.nodeId(node), key, ids));
            }
        });
    }

    @Override
    String setting() {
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
        if (value == null || (isIdList(value) && foundOwn(Entities.id(node), key, (long[]) value))) {
            return;
        }
        // The plugin's own nodes have keys, such as communityId, that a user may well choose for the members.
        if (!RunNode.isOne(node) && !CommunityNodes.isOne(node)) {
            foundForeign("a value", node.getElementId());
        }
    }

    private static boolean isIdList(Object value) {
        if (!(value instanceof long[] ids)) {
            return false;
        }
        boolean valid = ids.length > 0;
        for (long id : ids) {
            valid &= id >= 0 && id <= Integer.MAX_VALUE;
        }
        return valid;
    }

    private static boolean hasMemberships(Cover cover, int node) {
        return node >= 0 && node < cover.nodeCount() && cover.endMembership(node) > cover.firstMembership(node);
    }

    /** The stored list that starts at an entry. */
    private long[] listAt(int first) {
        int end = first;
        while (end < stored().size() && stored().nodeId(end) == stored().nodeId(first)) {
            end++;
        }
        long[] ids = new long[end - first];
        Arrays.setAll(ids, i -> stored().communityId(first + i));
        return ids;
    }

    /** Whether the list that starts at an entry has the result's ids, in an order that is right within its margin. */
    private boolean canStay(int first, NumberedResult result) {
        long[] list = listAt(first);
        long[] ids = result.idsOf(stored().node(first));
        if (Arrays.equals(list, ids)) {
            return true;
        }
        Arrays.sort(list);
        Arrays.sort(ids);
        boolean stays = result.margin() > 0 && Arrays.equals(list, ids);
        double weakest = Double.POSITIVE_INFINITY;
        for (int entry = first; stays && entry < first + list.length; entry++) {
            double strength = result.cover().strength(stored().membershipIn(result, entry));
            weakest = Math.min(weakest, strength);
            stays = strength - weakest <= result.margin();
        }
        return stays;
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
        if (value != null && !(isIdList(value) && isOwn.test(Ledger.mark(Entities.id(node), key, (long[]) value)))) {
            tally.add(Event.FOREIGN_KEPT);
            return;
        }
        if (ids.length == 0) {
            node.removeProperty(key);
        } else {
            node.setProperty(key, ids);
        }
        long[] before = value == null ? NONE : (long[]) value;
        long kept = before.length == 0
                ? 0
                : Arrays.stream(ids)
                        .filter(new LongOpenHashSet(before)::contains)
                        .count();
        tally.add(Event.MEMBERSHIP_CREATED, ids.length - kept);
        tally.add(Event.MEMBERSHIP_DELETED, before.length - kept);
    }
}
