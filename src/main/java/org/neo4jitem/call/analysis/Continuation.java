package org.neo4jitem.call.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.StoredConfig;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.Origin;
import org.neo4jitem.store.result.StoredState;

/**
 * What a warm start takes from the stored result.
 *
 * @param earlier empty if there is nothing to continue
 * @param origin the one to store with the new result, if it has been computed
 * @param before the config that the result was stored with
 */
record Continuation(StoredState stored, Optional<EarlierResult> earlier, Optional<Origin> origin, StoredConfig before) {
    static Continuation of(StoredState stored, Projection projection, Config config, Arena arena, Workers workers) {
        PropertyGraph typed = projection.properties();
        PropertyGraph merged = PropertyGraph.of(typed.graph());
        Predicate<String> wasMerged = settings -> stored.hasSettings(Origin.ofSettings(merged, settings));
        StoredConfig parsed = StoredConfig.parse(
                stored.configuration(),
                wasMerged.or(settings -> stored.hasSettings(Origin.ofSettings(typed, settings))));
        boolean hasNoRepeats = typed.options().countRepeats() && typed.weights() != PropertyGraph.Weights.REPEATS;
        StoredConfig before = hasNoRepeats ? parsed.countingRepeats() : parsed;
        if (!stored.isContinuable()) {
            return new Continuation(stored, Optional.empty(), Optional.empty(), before);
        }
        StoredConfig today = StoredConfig.of(config);
        // A result that did not tell types apart, as none of 0.2.0 did, can only say which pairs have changed.
        boolean untyped = !typed.isPlain()
                && typed.options().areUsual()
                && today.readsLike(before)
                && wasMerged.test(before.settingsText());
        PropertyGraph graph = untyped ? merged : typed;
        Origin origin = Origin.of(graph, projection.nodeIds(), today.settingsText(), arena, workers);
        Origin comparable = today.searchesLike(before)
                ? origin.withSettings(Origin.ofSettings(graph, before.settingsText()))
                : origin;
        Optional<EarlierResult> earlier =
                stored.earlier(projection.nodeIds(), comparable, before.storesLevels(), arena, workers);
        boolean lasts = !untyped || earlier.filter(EarlierResult::upToDate).isPresent();
        return new Continuation(stored, earlier, lasts ? Optional.of(origin) : Optional.empty(), before);
    }

    /** {@code level} is the one that would be stored. */
    List<String> warnings(Config config, int level) {
        Optional<String> differences = earlier.filter(
                        any -> !stored.configuration().isEmpty())
                .flatMap(result -> StoredConfig.of(config).warning(before, stored.name(), level, result.upToDate()));
        return Stream.concat(stored.warnings().stream(), differences.stream()).toList();
    }
}
