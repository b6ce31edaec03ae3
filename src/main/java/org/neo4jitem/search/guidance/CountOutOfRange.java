package org.neo4jitem.search.guidance;

/** The graph cannot have the wished number of communities. The message gives the numbers that it can have. */
public final class CountOutOfRange extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    CountOutOfRange(String message) {
        super(message);
    }
}
