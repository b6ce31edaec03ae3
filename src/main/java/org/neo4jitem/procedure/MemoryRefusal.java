package org.neo4jitem.procedure;

/**
 * A call needs more memory than a setting allows. Neo4j's own error for this is transient, which would have drivers
 * retry a graph that can never fit.
 */
final class MemoryRefusal extends IllegalStateException {
    private static final long serialVersionUID = 1;

    MemoryRefusal(long need, String limit, String setting) {
        super("The graph needs at least " + ByteText.of(need) + " of memory, and " + setting + " is " + limit
                + (setting.contains(".total.") ? ", shared with other transactions" : "")
                + ". Raise that setting in neo4j.conf, or choose a smaller graph; item.estimate tells the whole need.");
    }
}
