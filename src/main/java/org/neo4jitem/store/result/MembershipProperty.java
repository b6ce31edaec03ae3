package org.neo4jitem.store.result;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.portrait.Role;

/** What a membership's relationship may have beside its strength. Off the heap, a value is a code of 0 or more. */
public enum MembershipProperty {
    /** Its code is the ordinal of a {@link Role}. */
    ROLE("role"),
    /** Its code is the number of the member's neighbours in the community. */
    LINKS("links");

    /** The code of a value that no result writes, and of none. */
    public static final int NONE = -1;

    private static final List<String> ROLES =
            Stream.of(Role.values()).map(Role::text).toList();

    private final String key;

    MembershipProperty(String key) {
        this.key = key;
    }

    public String key() {
        return key;
    }

    public int code(@Nullable Object value) {
        return switch (this) {
            case ROLE -> value == null ? NONE : ROLES.indexOf(value);
            case LINKS ->
                value instanceof Long count && count >= 0 && count <= Integer.MAX_VALUE ? count.intValue() : NONE;
        };
    }

    public @Nullable Object value(int code) {
        if (code == NONE) {
            return null;
        }
        return switch (this) {
            case ROLE -> ROLES.get(code);
            case LINKS -> Long.valueOf(code);
        };
    }
}
