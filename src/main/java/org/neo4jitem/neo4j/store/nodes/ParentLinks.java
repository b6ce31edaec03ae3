package org.neo4jitem.neo4j.store.nodes;

import static org.neo4jitem.cover.Hierarchy.NO_PARENT;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.neo4j.store.run.Form.Update;
import org.neo4jitem.neo4j.store.tx.Batches;
import org.neo4jitem.neo4j.store.tx.Entities;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.format.WrittenRecord;
import org.neo4jitem.store.result.NumberedResult;

/**
 * The relationships from community nodes to their parents. A node's {@link WrittenRecord} names its parent, and changes
 * in one transaction with the link; a relationship to any other node is a user's own.
 */
final class ParentLinks {
    private static final long NO_NODE = -1;

    private final CommunityNodes nodes;
    private final RelationshipType[] types;
    private final Bits intact;
    private final Arena arena;
    private final Workers workers;

    /** Reads the links of any of the types. From now on they are to have the first. */
    ParentLinks(CommunityNodes nodes, List<String> types, Batches batches, Arena arena, Workers workers) {
        this.nodes = nodes;
        this.types = types.stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
        this.intact = new Bits(nodes.count(), arena);
        this.arena = arena;
        this.workers = workers;
        batches.read(nodes.count(), (transaction, index) -> Entities.unlessDeleted(() -> read(transaction, index)));
    }

    /** {@code nodeIdOf} gives the node of each of the result's communities by the time that the update is applied. */
    Update updateTo(NumberedResult result, IntToLongFunction nodeIdOf) {
        IntVector moving = new IntVector(arena);
        StoppableLoops.forEach(result.levels().communityCount(), workers, community -> {
            int index = nodes.indexOf(result.id(community));
            int parentId = result.parentId(community);
            boolean right =
                    index < 0 ? parentId == NO_PARENT : parentId == nodes.parentId(index) && intact.contains(index);
            if (!right) {
                moving.add(community);
            }
        });
        IntVector leaving = new IntVector(arena);
        StoppableLoops.forEach(nodes.count(), workers, index -> {
            if (nodes.parentId(index) != NO_PARENT && result.community(nodes.id(index)) < 0) {
                leaving.add(index);
            }
        });
        return new Update(moving.size() + leaving.size(), batches -> {
            batches.write(moving.intSize(), (tx, i, tally) -> {
                int child = moving.get(i);
                int parent = result.levels().parent(child);
                long parentNode = parent == NO_PARENT ? NO_NODE : nodeIdOf.applyAsLong(parent);
                Entities.unlessDeleted(
                        () -> link(tx, nodeIdOf.applyAsLong(child), result.parentId(child), parentNode, tally));
            });
            batches.write(
                    leaving.intSize(),
                    (tx, i, tally) -> Entities.unlessDeleted(
                            () -> link(tx, nodes.nodeId(leaving.get(i)), NO_PARENT, NO_NODE, tally)));
        });
    }

    private void read(Transaction transaction, int index) {
        long parentNode = storedNode(nodes.parentId(index));
        if (nodes.parentId(index) == NO_PARENT
                || links(Entities.node(transaction, nodes.nodeId(index))).stream()
                        .anyMatch(link -> link.isType(types[0]) && Entities.id(link.getEndNode()) == parentNode)) {
            intact.addAtomically(index);
        }
    }

    private long storedNode(int id) {
        int index = nodes.indexOf(id);
        return index < 0 ? NO_NODE : nodes.nodeId(index);
    }

    private List<Relationship> links(Node child) {
        try (ResourceIterable<Relationship> links = child.getRelationships(Direction.OUTGOING, types)) {
            return links.stream().toList();
        }
    }

    private void link(Transaction transaction, long childNode, int parentId, long parentNode, WriteCounts tally) {
        Node child = Entities.node(transaction, childNode);
        transaction.acquireWriteLock(child);
        WrittenRecord description = WrittenRecord.of(Entities.properties(child));
        long formerNode = storedNode(description.parentId());
        boolean linked = parentNode == NO_NODE;
        for (Relationship link : links(child)) {
            long end = Entities.id(link.getEndNode());
            if (end == parentNode && link.isType(types[0]) && (end == formerNode || isAnnotated(link))) {
                linked = true;
            } else if (end == formerNode) {
                unlink(transaction, link, tally);
            }
        }
        if (!linked) {
            child.createRelationshipTo(Entities.node(transaction, parentNode), types[0]);
        }
        description.setParentId(parentId);
        description.save();
    }

    private static void unlink(Transaction transaction, Relationship link, WriteCounts tally) {
        transaction.acquireWriteLock(link);
        if (isAnnotated(link)) {
            tally.add(Event.LINK_KEPT);
        } else {
            link.delete();
        }
    }

    private static boolean isAnnotated(Relationship link) {
        return link.getPropertyKeys().iterator().hasNext();
    }
}
