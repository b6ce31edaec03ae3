package org.neo4jitem.cover.portrait;

import java.util.Locale;

/** What a member does in a community whose links have a direction. */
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
