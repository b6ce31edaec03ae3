package org.neo4jitem.neo4j.procedure;

import static org.neo4jitem.call.analysis.Elapsed.millisSince;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Monitor;

/** Ties a call to its transaction: stops when that ends, shows the phase in it, and logs each phase's cost. */
final class Progress implements Monitor {
    private final Injected neo4j;
    private final String title;
    private final Arena arena;
    private final long callStart = System.nanoTime();
    private final Set<String> begun = new HashSet<>();
    private @Nullable String phase;
    private long phaseStart;
    private int percent;

    Progress(Injected neo4j, String title, Arena arena) {
        this.neo4j = neo4j;
        this.title = title;
        this.arena = arena;
    }

    @Override
    public void check() {
        neo4j.guard.check();
    }

    @Override
    public synchronized void phase(String name) {
        logPhase();
        phase = name;
        begun.add(name);
        phaseStart = System.nanoTime();
        percent = 0;
        show();
    }

    @Override
    public synchronized void progress(double fraction) {
        int now = (int) Math.max(0, Math.min(100, 100 * fraction));
        if (now != percent) {
            percent = now;
            show();
        }
    }

    synchronized boolean hasReached(String name) {
        return begun.contains(name);
    }

    synchronized void finished() {
        logPhase();
        end("finished in " + millisSince(callStart) + " ms");
    }

    synchronized void stopped() {
        end("stopped after " + millisSince(callStart) + " ms" + (phase == null ? "" : " in phase " + phase));
    }

    private void show() {
        neo4j.status.setStatusDetails(title + ": " + phase + " " + percent + "%");
    }

    private void logPhase() {
        if (phase != null) {
            log(phase + " took " + millisSince(phaseStart) + " ms");
        }
    }

    private void end(String outcome) {
        log(outcome);
        try {
            neo4j.status.setStatusDetails("");
        } catch (RuntimeException ended) {
            // A terminated transaction takes no status, and has told the caller why.
        }
    }

    private void log(String event) {
        neo4j.log.info("%s: %s, peak %d bytes off-heap", title, event, arena.peakBytes());
    }
}
