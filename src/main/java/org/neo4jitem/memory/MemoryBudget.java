package org.neo4jitem.memory;

import org.neo4jitem.annotation.PublicApi;

/** Decides whether native memory may be taken. An {@link Arena} calls it from any thread, one call at a time. */
@PublicApi
public interface MemoryBudget {
    /** Grants every request. */
    MemoryBudget UNLIMITED = new MemoryBudget() {
        @Override
        public void reserve(long bytes) {}

        @Override
        public void release(long bytes) {}
    };

    /** Counts the bytes as taken, or throws and counts nothing. */
    void reserve(long bytes);

    /** Gives back bytes that were reserved. */
    void release(long bytes);
}
