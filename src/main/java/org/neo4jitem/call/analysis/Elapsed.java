package org.neo4jitem.call.analysis;

import java.util.concurrent.TimeUnit;

/** The times that summaries and logs report. */
public final class Elapsed {
    private Elapsed() {}

    /** Since a reading of {@link System#nanoTime}. */
    public static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }
}
