package org.neo4jitem.store.nodes;

import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.LongVector;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.result.StoredMemberships;
import org.neo4jitem.store.tx.Batches;
import org.neo4jitem.store.tx.Entities;

/**
 * The membership relationships into one name's community nodes, as they were just read: 36 off-heap bytes each. A
 * relationship there is a membership if it has a membership type and a strength; any other is a user's own.
 */
@Internal
public final class StoredRelationships {
    public static final String STRENGTH = "strength";

    private static final int ANNOTATED = 1;
    private static final int FORMER_TYPE = 2;

    private final StoredMemberships memberships;
    private final LongVector relationshipIds;
    private final LongVector strengths;
    private final IntVector flags;
    private final Workers workers;

    /** Reads the relationships of any of the types. From now on they are to have the first. */
    StoredRelationships(CommunityNodes communities, List<String> types, Batches batches, Arena arena, Workers workers) {
        this.memberships = new StoredMemberships(arena);
        this.relationshipIds = new LongVector(arena);
        this.strengths = new LongVector(arena);
        this.flags = new IntVector(arena);
        this.workers = workers;
        for (String type : types) {
            int typeFlag = type.equals(types.get(0)) ? 0 : FORMER_TYPE;
            batches.read(
                    communities.count(),
                    (transaction, index) -> Entities.unlessDeleted(() -> read(
                            Entities.node(transaction, communities.nodeId(index)),
                            communities.id(index),
                            type,
                            typeFlag)));
        }
    }

    StoredMemberships memberships() {
        return memberships;
    }

    long relationshipId(int entry) {
        return relationshipIds.get(entry);
    }

    double strength(int entry) {
        return Double.longBitsToDouble(strengths.get(entry));
    }

    /** Whether a user has put properties on it. */
    boolean isAnnotated(int entry) {
        return (flags.get(entry) & ANNOTATED) != 0;
    }

    boolean hasFormerType(int entry) {
        return (flags.get(entry) & FORMER_TYPE) != 0;
    }

    private void read(Node community, int id, String type, int typeFlag) {
        try (ResourceIterable<Relationship> incoming =
                community.getRelationships(Direction.INCOMING, RelationshipType.withName(type))) {
            for (Relationship relationship : incoming) {
                workers.check();
                Entities.unlessDeleted(() -> {
                    Map<String, Object> properties = relationship.getAllProperties();
                    if (properties.get(STRENGTH) instanceof Double strength) {
                        int flag = typeFlag | (properties.size() > 1 ? ANNOTATED : 0);
                        add(Entities.id(relationship.getStartNode()), id, Entities.id(relationship), strength, flag);
                    }
                });
            }
        }
    }

    private synchronized void add(long nodeId, int communityId, long relationshipId, double strength, int flag) {
        memberships.add(nodeId, communityId);
        relationshipIds.add(relationshipId);
        strengths.add(Double.doubleToRawLongBits(strength));
        flags.add(flag);
    }
}
