package org.neo4jitem.store.result;

import it.unimi.dsi.fastutil.ints.IntSet;

/** What one name has stored in one place, as it was just read, whatever the form and whoever read it. */
public interface StoredContent {

    StoredMemberships stored();

    /** Tells what the place says of its communities, and returns false if it holds nothing but memberships. */
    default boolean describeTo(StoredLevels levels) {
        return false;
    }

    /** Whether an entry is a user's, or carries something of a user's, so that it stays when its membership ends. */
    default boolean isHeld(int entry) {
        return false;
    }

    /** Whether an entry is known to be no membership any more. */
    default boolean hasEnded(int entry) {
        return false;
    }

    /** Adds the community ids that are in use here without any member. */
    default void addIdsWithoutMembers(IntSet ids) {}
}
