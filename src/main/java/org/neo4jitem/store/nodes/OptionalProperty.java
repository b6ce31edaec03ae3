package org.neo4jitem.store.nodes;

import org.neo4j.graphdb.schema.PropertyType;
import org.neo4jitem.annotation.Internal;

/** The properties of a community node that yield to a user's own. */
@Internal
public enum OptionalProperty {
    LEVEL("level", PropertyType.INTEGER),
    UPDATED("updatedAt", PropertyType.ZONED_DATETIME),
    CAPTION("caption", PropertyType.STRING);

    public final String key;
    public final PropertyType type;

    OptionalProperty(String key, PropertyType type) {
        this.key = key;
        this.type = type;
    }

    /** Its place among the marks of a {@link WrittenRecord}. */
    int slot() {
        return switch (this) {
            case LEVEL -> 0;
            case UPDATED -> 1;
            case CAPTION -> 2;
        };
    }
}
