package org.neo4jitem.neo4j.procedure.memory;

import java.util.List;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;

/**
 * Holds the plugin to the transaction memory limits by its own count, for a server whose tracker is out of reach. It
 * does not see what other transactions use.
 */
final class SettingsBudget implements MemoryBudget {
    private final List<MemoryLimit> limits;
    private long held;

    SettingsBudget(List<MemoryLimit> limits) {
        this.limits = limits;
    }

    @Override
    public void reserve(long bytes) {
        for (MemoryLimit limit : limits) {
            long beside = limit.isShared() ? Arena.liveBytes() - held : 0;
            if (bytes > limit.bytes() - beside - held) {
                throw new MemoryRefusal(held + bytes, beside, limit, limits);
            }
        }
        held += bytes;
    }

    @Override
    public void release(long bytes) {
        held -= bytes;
    }
}
