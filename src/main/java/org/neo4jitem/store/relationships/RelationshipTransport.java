package org.neo4jitem.store.relationships;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.result.NumberedResult;

/**
 * How the community nodes of one name and their relationships are read and changed. It has lists of labels and types,
 * reads under all of them, and writes under the first of each. What has been deleted meanwhile is passed over.
 */
public interface RelationshipTransport {
    /** A change to one node. It may be rolled back and repeated, so it leaves no trace but on its arguments. */
    interface Edit {
        void apply(int index, CommunityNode.Locked node, WriteCounts counts);
    }

    /** Fills a new table with the community nodes, then with their links to parents and their memberships. */
    StoredRelationships read(Supplier<StoredRelationships> empty);

    /** Runs numbered steps that read the members' names, on any threads. */
    void readNames(int count, ObjIntConsumer<Captions.Names> step);

    /** Creates a labelled node for each of some communities, and notes its id under the community's number. */
    void createNodes(IntVector communities, LongArray nodeIds, Edit edit);

    /** Changes the nodes of some community ids. */
    void editNodes(IntVector ids, IntToLongFunction nodeOfId, Edit edit);

    /** Creates the missing memberships, given the node of each community, and counts them or their lost members. */
    void createMemberships(MembershipDifference difference, NumberedResult result, LongArray nodeIds);

    /** Sets properties on some stored entries. */
    void changeMemberships(
            StoredRelationships stored, IntVector entries, IntFunction<Map<String, @Nullable Object>> properties);

    /** Deletes and counts some stored entries, unless a look under the lock shows a user's property on them. */
    void deleteMemberships(StoredRelationships stored, IntVector entries);
}
