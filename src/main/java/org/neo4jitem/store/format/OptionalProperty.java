package org.neo4jitem.store.format;

/** The properties of a community node that yield to a user's own.  */
public enum OptionalProperty {
    LEVEL("level", 0),
    UPDATED("updatedAt", 1),
    CAPTION("caption", 2),
    SEED_VALUE("seedValue", 3);

    public final String key;

    /** Its place among the marks of a {@link CommunityRecord}. */
    public final int slot;

    OptionalProperty(String key, int slot) {
        this.key = key;
        this.slot = slot;
    }
}
