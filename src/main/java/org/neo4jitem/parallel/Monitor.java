package org.neo4jitem.parallel;

import org.neo4jitem.annotation.PublicApi;

/** Watches a run: hears how far it is, and can stop it. */
@PublicApi
public interface Monitor {
    /** Never stops a run and reports nothing. */
    Monitor NONE = () -> {};

    /** Throws if the run must stop. Called often, from any thread. */
    void check();

    /** The previous phase is over and this one begins. Called from the thread that started the run. */
    default void phase(String name) {}

    /** This fraction of the phase, 0 to 1, is done. Called from the thread that started the run. */
    default void progress(double fraction) {}
}
