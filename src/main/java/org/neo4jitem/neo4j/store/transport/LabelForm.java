package org.neo4jitem.neo4j.store.transport;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.neo4j.store.transactions.Batches;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.Update;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.members.MemberForm;
import org.neo4jitem.store.result.NumberedResult;

/** Memberships as labels: a prefix followed by the community's id. Other labels with that prefix are none of ours. */
final class LabelForm extends MemberForm {
    private static final int TOKENS_AT_ONCE = 500;

    private final Batches batches;
    private final String prefix;

    private LabelForm(Batches batches, String prefix, LongPredicate isOwn, Arena arena, Workers workers) {
        super(isOwn, arena, workers);
        this.batches = batches;
        this.prefix = prefix;
    }

    static LabelForm read(Batches batches, String prefix, LongPredicate isOwn, Arena arena, Workers workers) {
        Transaction transaction = batches.caller().transaction();
        LabelForm form = new LabelForm(batches, prefix, isOwn, arena, workers);
        List<Label> labels = new ArrayList<>();
        transaction.getAllLabels().forEach(labels::add);
        for (Label label : labels) {
            int id = StorageNames.idOfLabel(label.name(), prefix);
            if (id >= 0) {
                Entities.forEachNode(transaction.findNodes(label), workers, node -> {
                    if (!form.found(Entities.id(node), prefix, id)) {
                        form.foundForeign("the label '" + label.name() + "'", node.getElementId());
                    }
                });
            }
        }
        return form;
    }

    @Override
    public Update updateTo(NumberedResult result) {
        Cover cover = result.cover();
        Bits present = new Bits(Math.toIntExact(cover.membershipCount()), arena);
        IntVector stale = new IntVector(arena);
        StoppableLoops.forEach(stored.size(), workers, entry -> {
            long membership = stored.membershipIn(result, entry);
            if (membership < 0) {
                stale.add(entry);
            } else {
                present.add((int) membership);
            }
        });
        // Node by node, so that batches keep out of each other's way.
        IntVector nodes = new IntVector(arena);
        IntVector ids = new IntVector(arena);
        StoppableLoops.forEach(cover.nodeCount(), workers, node -> {
            for (long membership = cover.firstMembership(node); membership < cover.endMembership(node); membership++) {
                if (!present.contains((int) membership)) {
                    nodes.add(node);
                    ids.add(result.id(cover.community(membership)));
                }
            }
        });
        Runnable apply = () -> {
            if (nodes.size() > 0) {
                createTokens(result);
            }
            batches.write(nodes.intSize(), (tx, i, tally) -> add(tx, result.nodeId(nodes.get(i)), ids.get(i), tally));
            batches.write(stale.intSize(), (tx, i, tally) -> remove(tx, stale.get(i), tally));
        };
        return new Update(nodes.size() + stale.size(), apply, marks -> addMarksOf(result, marks));
    }

    private void addMarksOf(NumberedResult result, LongVector marks) {
        StoppableLoops.forEach(result.cover().nodeCount(), workers, node -> {
            for (long id : result.idsOf(node)) {
                marks.add(Ledger.mark(result.nodeId(node), prefix, id));
            }
        });
    }

    @Override
    protected String setting() {
        return "labelPrefix '" + prefix + "'";
    }

    /**
     * Neo4j registers each new label in a transaction of its own, except those of a new node, which it takes together.
     * They stay registered when the node is rolled back.
     */
    private void createTokens(NumberedResult result) {
        int count = result.cover().communityCount();
        for (int from = 0; from < count; from += TOKENS_AT_ONCE) {
            Label[] labels = IntStream.range(from, Math.min(count, from + TOKENS_AT_ONCE))
                    .mapToObj(community -> label(result.id(community)))
                    .toArray(Label[]::new);
            batches.rehearse(transaction -> transaction.createNode(labels));
        }
    }

    private void add(Transaction transaction, long nodeId, int id, WriteCounts tally) {
        boolean added =
                Entities.unlessDeleted(() -> Entities.node(transaction, nodeId).addLabel(label(id)));
        tally.add(added ? Event.MEMBERSHIP_CREATED : Event.NODE_VANISHED);
    }

    private void remove(Transaction transaction, int entry, WriteCounts tally) {
        Label label = label(stored.communityId(entry));
        if (Entities.unlessDeleted(
                () -> Entities.node(transaction, stored.nodeId(entry)).removeLabel(label))) {
            tally.add(Event.MEMBERSHIP_DELETED);
        }
    }

    private Label label(int id) {
        return Label.label(prefix + id);
    }
}
