package org.neo4jitem.call.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.store.result.StoredState;

/**
 * A graph to analyse, wherever it was read from.
 *
 * @param advice a sentence on how to define a better graph, for when this one has no edges or no triangles
 * @param stored what the result's name holds, if the config asks for a warm start
 * @param warnings about arguments that only the reader knows to be of no effect
 * @param names what a warning calls a real node
 */
public record Input(
        Projection projection,
        Supplier<String> advice,
        Optional<StoredState> stored,
        List<String> warnings,
        IntFunction<String> names) {
    /** For a cold start, with nothing to say about the arguments. */
    public Input(Projection projection, String advice, IntFunction<String> names) {
        this(projection, () -> advice, Optional.empty(), List.of(), names);
    }
}
