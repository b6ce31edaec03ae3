package org.neo4jitem.store.format;

/** The properties of a community node that yield to a user's own. Their order is part of the stored format. */
public enum OptionalProperty {
    LEVEL("level"),
    UPDATED("updatedAt"),
    CAPTION("caption"),
    SEED_VALUE("seedValue");

    public final String key;

    OptionalProperty(String key) {
        this.key = key;
    }
}
