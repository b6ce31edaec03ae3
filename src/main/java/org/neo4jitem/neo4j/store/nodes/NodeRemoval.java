package org.neo4jitem.neo4j.store.nodes;

import it.unimi.dsi.fastutil.ints.IntSet;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.neo4j.store.tx.Batches;
import org.neo4jitem.neo4j.store.tx.Entities;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.format.WrittenRecord;
import org.neo4jitem.store.result.NumberedResult;

/** Deletes the nodes of the communities that a result no longer has, or empties them if users hold on to them. */
final class NodeRemoval {
    private final CommunityNodes nodes;
    private final IntVector gone;
    private int keptAlready;

    NodeRemoval(
            CommunityNodes nodes,
            NumberedResult result,
            IntSet idsLosingMembers,
            Transaction reader,
            Arena arena,
            Workers workers) {
        this.nodes = nodes;
        this.gone = new IntVector(arena);
        StoppableLoops.forEach(nodes.count(), workers, index -> {
            if (result.community(nodes.id(index)) < 0) {
                boolean retired = nodes.size(index) == 0
                        && !nodes.hasFormerLabel(index)
                        && !nodes.isDescribed(index)
                        && !idsLosingMembers.contains(nodes.id(index));
                Entities.unlessDeleted(() -> plan(reader, index, retired));
            }
        });
    }

    long size() {
        return gone.size();
    }

    /** For when the memberships and the links to parents are gone. */
    void apply(Batches batches) {
        batches.write(gone.intSize(), (tx, i, tally) -> Entities.unlessDeleted(() -> retire(tx, gone.get(i), tally)));
        batches.total().add(Event.COMMUNITY_KEPT, keptAlready);
        batches.total().add(Event.COPY_IGNORED, nodes.copyCount());
    }

    private void plan(Transaction reader, int index, boolean retiredBefore) {
        if (retiredBefore && nodes.hasAttachments(Entities.node(reader, nodes.nodeId(index)))) {
            keptAlready++;
        } else {
            gone.add(index);
        }
    }

    private void retire(Transaction transaction, int index, WriteCounts tally) {
        Node node = Entities.node(transaction, nodes.nodeId(index));
        // Under the lock, nobody can attach anything between the look and the deletion.
        transaction.acquireWriteLock(node);
        if (nodes.hasAttachments(node)) {
            nodes.resize(node, 0);
            WrittenRecord.of(Entities.properties(node)).erase();
            tally.add(Event.COMMUNITY_KEPT);
        } else {
            node.delete();
            tally.add(Event.COMMUNITY_DELETED);
        }
    }
}
