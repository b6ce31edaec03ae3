package org.neo4jitem.analysis;

import java.util.concurrent.TimeUnit;
import org.neo4jitem.annotation.Internal;

/** The times that summaries and logs report. */
@Internal
public final class Elapsed {
    private Elapsed() {}

    /** Since a reading of {@link System#nanoTime}. */
    public static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }
}
