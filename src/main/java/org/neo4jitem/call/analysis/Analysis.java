package org.neo4jitem.call.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.StoredConfig;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.Origin;

/**
 * A graph's communities and the warnings about them: the part that all who detect share, in a server or outside one.
 *
 * @param origin present if a warm start has needed it
 * @param level the one that was asked for, or the top
 * @param atLevel the detection as that level has it
 */
public record Analysis(
        Config config,
        Input input,
        Start start,
        Optional<Origin> origin,
        Detection detection,
        int level,
        Detection atLevel,
        List<String> warnings,
        long millis) {

    /** What an analysis began from. */
    public enum Start {
        NOTHING,
        STORED,
        /** A stored result of the same graph and settings. */
        UP_TO_DATE
    }

    public static Analysis of(Input input, Config config, Arena arena, Workers workers) {
        long begin = System.nanoTime();
        Projection projection = input.projection();
        List<String> aboutNames = GraphChecks.of(projection.properties());
        Optional<Continuation> continuation =
                input.stored().map(stored -> Continuation.of(stored, projection, config, arena, workers));
        Optional<EarlierResult> earlier = continuation.flatMap(Continuation::earlier);
        Detection detection = earlier.isPresent()
                ? Detector.resume(projection.properties(), config.settings(), earlier.get(), arena, workers)
                : Detector.detect(projection.properties(), config.settings(), arena, workers);
        int level = detection.hierarchy().nearest(config.level());
        Detection atLevel = detection.atLevel(level);

        List<String> warnings = new ArrayList<>(Findings.warnings(detection, config.settings(), input.advice()));
        warnings.addAll(GuidanceChecks.warnings(projection.properties(), detection, config.settings()));
        if (level < config.level()) {
            warnings.add("There is no level " + config.level() + ", so the top one was used; ask for level: " + level
                    + ", or see levelSizes for the others.");
        }
        continuation.ifPresent(each -> warnings.addAll(each.warnings(config, level)));
        warnings.addAll(TypeSummary.warnings(projection.properties(), detection.types()));
        warnings.addAll(TypeSummary.placeholders(projection.properties(), detection.types(), input.names()));
        warnings.addAll(aboutNames);
        warnings.addAll(projection.warnings());
        warnings.addAll(config.warnings(projection.properties().weights() == PropertyGraph.Weights.GIVEN));
        warnings.addAll(input.warnings());
        return new Analysis(
                config,
                input,
                earlier.map(result -> result.upToDate() ? Start.UP_TO_DATE : Start.STORED)
                        .orElse(Start.NOTHING),
                continuation.flatMap(Continuation::origin),
                detection,
                level,
                atLevel,
                warnings,
                Elapsed.millisSince(begin));
    }

    /** Whether it was continued from a stored result. */
    public boolean warm() {
        return start != Start.NOTHING;
    }

    public Projection projection() {
        return input.projection();
    }

    Hierarchy storedLevels() {
        return new RealNodes(detection.hierarchy(), projection().properties().realNodeCount());
    }

    /** What a write needs. */
    public NewResult toStore(Arena arena, Workers workers) {
        String configuration = config.toText(detection.overlapPenalty());
        return new NewResult(
                projection().nodeIds(),
                storedLevels(),
                level,
                new AnalysisDetails(this, arena, workers),
                origin.or(() -> Optional.of(newOrigin(arena, workers))),
                warm(),
                configuration,
                stored -> StoredConfig.agree(stored, configuration, warm()));
    }

    /** A warm start refuses a result above level 0, and reconsiders every node of one without refinement. */
    private Origin newOrigin(Arena arena, Workers workers) {
        PropertyGraph graph = projection().properties();
        String settings = StoredConfig.of(config).settingsText();
        return level > 0 || !config.settings().refine()
                ? Origin.withoutGraph(Origin.ofSettings(graph, settings))
                : Origin.of(graph, projection().nodeIds(), settings, arena, workers);
    }
}
