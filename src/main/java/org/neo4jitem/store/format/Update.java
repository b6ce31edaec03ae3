package org.neo4jitem.store.format;

import java.util.function.Consumer;
import org.neo4jitem.memory.collect.LongVector;

/**
 * Changes that are planned.
 *
 * @param size how many of them are a reason for a write
 * @param apply makes them
 * @param marks adds the {@link Ledger}'s marks for what is stored once they are made
 */
public record Update(long size, Runnable apply, Consumer<LongVector> marks) {
    public Update(long size, Runnable apply) {
        this(size, apply, none -> {});
    }

    public Update andThen(Update next) {
        Runnable both = () -> {
            apply.run();
            next.apply.run();
        };
        return new Update(size + next.size, both, marks.andThen(next.marks));
    }
}
