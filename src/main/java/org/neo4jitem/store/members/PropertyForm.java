package org.neo4jitem.store.members;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.PropertyMap;
import org.neo4jitem.store.format.Update;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.NumberedResult;

/** Memberships as a list of community ids on each node that has any, strongest first. */
public final class PropertyForm extends MemberForm {
    private static final long[] NONE = {};

    private final String key;
    private final PropertyTransport transport;

    public PropertyForm(String key, PropertyTransport transport, LongPredicate isOwn, Arena arena, Workers workers) {
        super(isOwn, arena, workers);
        this.key = key;
        this.transport = transport;
    }

    /**
     * Takes in a value that was found. For any thread.
     *
     * @param isPluginsNode tells a run node or a community node. Those have keys, such as communityId, that a user may
     *     well choose for the members.
     */
    public void add(long nodeId, Object value, BooleanSupplier isPluginsNode, Supplier<String> elementId) {
        boolean own = isIdList(value) && found(nodeId, key, (long[]) value);
        if (!own && !isPluginsNode.getAsBoolean()) {
            foundForeign("a value", elementId.get());
        }
    }

    @Override
    public Update updateTo(NumberedResult result) {
        ListDifference difference = new ListDifference(stored, result, arena, workers);
        IntVector outdated = difference.outdated();
        LongVector stale = difference.stale();
        Runnable apply = () -> {
            transport.editMembers(
                    result,
                    outdated,
                    (index, node, counts) -> replace(
                            result.nodeId(outdated.get(index)), node, result.idsOf(outdated.get(index)), counts));
            transport.editNodes(stale, (index, node, counts) -> replace(stale.get(index), node, NONE, counts));
        };
        return new Update(outdated.size() + stale.size(), apply, marks -> difference.addMarks(key, marks));
    }

    @Override
    protected String setting() {
        return "writeProperty '" + key + "'";
    }

    /** Looks again under the lock, since another client may have set the property after it was read. */
    private void replace(long nodeId, @Nullable PropertyMap node, long[] after, WriteCounts counts) {
        if (node == null) {
            counts.add(Event.NODE_VANISHED, after.length);
            return;
        }
        Object value = node.get(key);
        if (value != null && !(isIdList(value) && isOwn.test(Ledger.mark(nodeId, key, (long[]) value)))) {
            counts.add(Event.FOREIGN_KEPT);
            return;
        }
        node.set(key, after.length == 0 ? null : after);
        long[] before = value == null ? NONE : (long[]) value;
        long kept = value == null
                ? 0
                : Arrays.stream(after)
                        .filter(new LongOpenHashSet(before)::contains)
                        .count();
        counts.add(Event.MEMBERSHIP_CREATED, after.length - kept);
        counts.add(Event.MEMBERSHIP_DELETED, before.length - kept);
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
}
