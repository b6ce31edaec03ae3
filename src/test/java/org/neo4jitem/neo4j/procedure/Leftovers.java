package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.neo4jitem.memory.Arena;

/** Checks that calls leave no native byte and no thread behind. */
final class Leftovers {
    private final long bytesBefore = Arena.liveBytes();
    private final List<Thread> threadsBefore = threads();

    /** Waits for something that the server does on its own; the deadline only ends a test that would hang. */
    static void await(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start))
                    .as("seconds until " + what)
                    .isLessThan(60);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    long bytes() {
        return Arena.liveBytes() - bytesBefore;
    }

    List<Thread> newThreads() {
        return threads().stream()
                .filter(thread -> !threadsBefore.contains(thread))
                .toList();
    }

    void assertNone() {
        assertThat(bytes()).isZero();
        assertThat(newThreads()).isEmpty();
    }

    private static List<Thread> threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("item-"))
                .toList();
    }
}
