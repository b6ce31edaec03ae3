package org.neo4jitem.store.relationships;

import java.util.List;
import java.util.Map;
import org.neo4jitem.store.format.CommunityRecord;
import org.neo4jitem.store.format.PropertyMap;

/** A community node, as one transaction sees it. */
public interface CommunityNode {
    long id();

    /** The values that it has under the {@link StoredCommunities#readKeys}. */
    Map<String, Object> values();

    /** For changes, and to list all its keys. */
    PropertyMap properties();

    List<String> labels();

    boolean hasRelationships();

    default CommunityRecord record() {
        return new CommunityRecord(properties(), values());
    }

    /** A relationship of one of the parent types, out of a community node. */
    record Link(long id, String type, long endNodeId, boolean hasProperties) {}

    /** A community node that a batch has locked, so that nobody's change comes between a look and a write. */
    interface Locked extends CommunityNode {
        /** Reads the members' names in this batch. */
        Captions.Names names();

        /** Gives it the first of the community labels, and takes the others off. */
        void relabel();

        void delete();

        List<Link> links();

        /** Creates a relationship of the first parent type. */
        void linkTo(long parentNodeId);

        void unlink(Link link);
    }
}
