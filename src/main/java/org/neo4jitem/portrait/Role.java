package org.neo4jitem.portrait;

import java.util.Locale;
import org.neo4jitem.annotation.Internal;

/** What a member does in a community whose links have a direction. */
@Internal
public enum Role {
    SENDER,
    RECEIVER,
    BOTH;

    private final String text = name().toLowerCase(Locale.ROOT);

    /** Its place in {@link #values}, for arrays of ints. It is never stored. */
    @SuppressWarnings("EnumOrdinal")
    public int code() {
        return ordinal();
    }

    /** As it is streamed and stored. */
    public String text() {
        return text;
    }
}
