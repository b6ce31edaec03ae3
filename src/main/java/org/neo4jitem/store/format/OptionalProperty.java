package org.neo4jitem.store.format;

/** The properties of a community node that yield to a user's own. */
public enum OptionalProperty {
    LEVEL("level"),
    UPDATED("updatedAt"),
    CAPTION("caption"),
    SEED_VALUE("seedValue");

    public final String key;

    OptionalProperty(String key) {
        this.key = key;
    }

    /** Its place among the marks of a {@link WrittenRecord}. */
    int slot() {
        return switch (this) {
            case LEVEL -> 0;
            case UPDATED -> 1;
            case CAPTION -> 2;
            case SEED_VALUE -> 3;
        };
    }
}
