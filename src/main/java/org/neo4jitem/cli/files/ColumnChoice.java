package org.neo4jitem.cli.files;

import org.jspecify.annotations.Nullable;

/**
 * The columns that the user has named, each by name or by position from 1, or as {@link #NO_COLUMN}. Whatever is null
 * is worked out. The first four are of the edge list, and the next three of the tables of nodes.
 *
 * @param twoSided whether a source and a target with the same id are different nodes
 */
public record ColumnChoice(
        @Nullable String source,
        @Nullable String target,
        @Nullable String weight,
        @Nullable String type,
        @Nullable String id,
        @Nullable String label,
        @Nullable String name,
        boolean twoSided) {
    public static final String NO_COLUMN = "none";
    public static final ColumnChoice UNKNOWN = new ColumnChoice(null, null, null, null, null, null, null, false);
}
