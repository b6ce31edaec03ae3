package org.neo4jitem.store.relationships;

import static org.neo4jitem.cover.Hierarchy.NO_PARENT;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.CommunityRecord;
import org.neo4jitem.store.format.Update;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.NumberedResult;

/**
 * Links community nodes to their parents. A node's {@link CommunityRecord} names its parent, and changes in one
 * transaction with the link. So one relationship to that parent is the plugin's, and any other is a user's own.
 *
 * @param type the type that the links are to have
 * @param nodeIds the node of each of the result's communities, by the time that the update is applied
 */
record ParentUpdate(StoredCommunities nodes, NumberedResult result, String type, LongArray nodeIds) {
    Update plan(RelationshipTransport transport, Arena arena, Workers workers) {
        IntVector ids = new IntVector(arena);
        StoppableLoops.forEach(result.levels().communityCount(), workers, community -> {
            int index = nodes.indexOf(result.id(community));
            int stored = index < 0 ? NO_PARENT : nodes.parentId(index);
            if (stored != result.parentId(community) || (index >= 0 && !nodes.isLinked(index))) {
                ids.add(result.id(community));
            }
        });
        StoppableLoops.forEach(nodes.count(), workers, index -> {
            if (nodes.parentId(index) != NO_PARENT && result.community(nodes.id(index)) < 0) {
                ids.add(nodes.id(index));
            }
        });
        return new Update(
                ids.size(),
                () -> transport.editNodes(
                        ids, this::nodeOfId, (at, child, counts) -> link(child, ids.get(at), counts)));
    }

    private long nodeOfId(int id) {
        return result.community(id) < 0 ? nodes.nodeOfId(id) : nodeIds.get(result.community(id));
    }

    private void link(CommunityNode.Locked child, int id, WriteCounts counts) {
        int parentId = result.community(id) < 0 ? NO_PARENT : result.parentId(result.community(id));
        CommunityRecord record = child.record();
        long former = nodes.nodeOfId(record.parentId());
        long parent = nodeOfId(parentId);
        boolean linked = parentId == NO_PARENT;
        boolean unlinked = false;
        for (CommunityNode.Link link : child.links()) {
            if (link.endNodeId() == parent && link.type().equals(type) && (parent == former || link.hasProperties())) {
                linked = true;
            } else if (link.endNodeId() == former && (unlinked || link.hasProperties())) {
                counts.add(Event.LINK_KEPT);
            } else if (link.endNodeId() == former) {
                child.unlink(link);
                unlinked = true;
            }
        }
        if (!linked) {
            child.linkTo(parent);
        }
        record.setParentId(parentId);
        record.save();
    }
}
