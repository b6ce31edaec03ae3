package org.neo4jitem.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.config.Config;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.projection.Projection;
import org.neo4jitem.result.NewResult;
import org.neo4jitem.result.Origin;

/**
 * A graph's communities and the warnings about them: the part that all who detect share, in a server or outside one.
 *
 * @param warm whether it was continued from a stored result
 * @param origin present if a warm start has needed it
 * @param level the one that was asked for, or the top
 * @param atLevel the detection as that level has it
 */
@Internal
public record Analysis(
        Config config,
        Input input,
        boolean warm,
        Optional<Origin> origin,
        Detection detection,
        int level,
        Detection atLevel,
        List<String> warnings,
        long millis) {

    public static Analysis of(Input input, Config config, Arena arena, Workers workers) {
        long begin = System.nanoTime();
        Projection projection = input.projection();
        Optional<Origin> origin = input.stored().map(stored -> originOf(projection, config, arena, workers));
        Optional<EarlierResult> earlier = input.stored()
                .flatMap(stored -> stored.earlier(projection.nodeIds(), origin.orElseThrow(), arena, workers));
        Detection detection = earlier.isPresent()
                ? Detector.resume(projection.graph(), config.settings(), earlier.get(), arena, workers)
                : Detector.detect(projection.graph(), config.settings(), arena, workers);
        int level = Math.min(config.level(), detection.hierarchy().levelCount() - 1);
        Detection atLevel = detection.atLevel(level);

        List<String> warnings = new ArrayList<>(Findings.warnings(detection, config.settings(), input.advice()));
        if (level < config.level()) {
            warnings.add("There is no level " + config.level() + ", so the top one was used; ask for level: " + level
                    + ", or see levelSizes for the others.");
        }
        if (earlier.isPresent()) {
            warnings.addAll(input.stored().orElseThrow().warnings());
        }
        warnings.addAll(projection.warnings());
        warnings.addAll(config.warnings());
        warnings.addAll(input.warnings());
        return new Analysis(
                config,
                input,
                earlier.isPresent(),
                origin,
                detection,
                level,
                atLevel,
                warnings,
                Elapsed.millisSince(begin));
    }

    public Projection projection() {
        return input.projection();
    }

    /** What a write needs. */
    public NewResult toStore(Arena arena, Workers workers) {
        Graph graph = projection().graph();
        DoubleArray volumes = arena.unclearedDoubles(graph.nodeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                volumes.set(node, graph.volume(node));
            }
        });
        return new NewResult(
                projection().nodeIds(),
                detection.hierarchy(),
                level,
                volumes::get,
                origin.or(() -> Optional.of(originOf(projection(), config, arena, workers))),
                warm,
                config.toText(detection.overlapPenalty()));
    }

    private static Origin originOf(Projection projection, Config config, Arena arena, Workers workers) {
        return Origin.of(projection.graph(), projection.nodeIds(), config.settings(), arena, workers);
    }
}
