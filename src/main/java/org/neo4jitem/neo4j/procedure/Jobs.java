package org.neo4jitem.neo4j.procedure;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.CommunityNumbers;
import org.neo4jitem.call.analysis.CommunityRows;
import org.neo4jitem.call.analysis.Elapsed;
import org.neo4jitem.call.analysis.ExplainedPairs;
import org.neo4jitem.call.analysis.MembershipRows;
import org.neo4jitem.call.analysis.PredictionRows;
import org.neo4jitem.call.analysis.Statistics;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.neo4j.projection.LabelledGraph;
import org.neo4jitem.neo4j.store.Caller;
import org.neo4jitem.neo4j.store.ResultStore;
import org.neo4jitem.neo4j.store.WriteOutcome;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.WriteSettings;

/** What each procedure does with its request, whichever way the graph is given. */
record Jobs(Injected neo4j, String procedure) {
    Stream<Summary> detect(Request<?> request) {
        WriteSettings settings = request.config().writeSettings();
        return call(request).oneRow((arena, workers) -> {
            // Opened first, so that a write that would be refused is refused before any computing.
            try (ResultStore store = ResultStore.open(caller(), settings, arena, workers)) {
                Reading reading = Reading.of(request, caller(), graph -> store.admit(graph.nodeIds()), arena, workers);
                Analysis analysis = reading.analyse(arena, workers);
                Statistics statistics = Statistics.of(analysis, workers);
                long start = System.nanoTime();
                WriteOutcome written = store.write(analysis.toStore(arena, workers), reading.start());
                return Summary.of(analysis, statistics, reading.millis(), written, Elapsed.millisSince(start));
            }
        });
    }

    Stream<Summary> stats(Request<?> request) {
        return call(request).oneRow((arena, workers) -> {
            Reading reading = read(request, arena, workers);
            Analysis analysis = reading.analyse(arena, workers);
            return Summary.of(analysis, Statistics.of(analysis, workers), reading.millis(), WriteOutcome.NOTHING, 0);
        });
    }

    Stream<Membership> stream(Request<?> request) {
        return call(request).manyRows((arena, workers) -> {
            Analysis analysis = analyseAndLog(request, arena, workers);
            CommunityNumbers numbers = new CommunityNumbers(analysis, analysis.level(), arena, workers);
            MembershipRows rows =
                    new MembershipRows(analysis, community -> numbers.id(analysis.level(), community), arena, workers);
            return new Rows<>(
                    neo4j.transaction,
                    analysis.projection().nodeIds(),
                    rows.count(),
                    (index, nodes) -> Membership.of(rows.row(index, nodes)));
        });
    }

    Stream<ConnectedPair> relationships(Request<?> request) {
        return call(request).manyRows((arena, workers) -> {
            Analysis analysis = analyseAndLog(request, arena, workers);
            ExplainedPairs pairs = new ExplainedPairs(analysis, arena, workers);
            return new Rows<>(
                    neo4j.transaction,
                    analysis.projection().nodeIds(),
                    pairs.places(),
                    (place, nodes) -> ConnectedPair.of(pairs.row(place, nodes)));
        });
    }

    Stream<CommunityRow> hierarchy(Request<?> request) {
        return call(request).manyRows((arena, workers) -> {
            Analysis analysis = analyseAndLog(request, arena, workers);
            Hierarchy hierarchy = analysis.detection().hierarchy();
            int top = hierarchy.levelCount() - 1;
            // Now, since the workers have ended by the time that rows are read.
            List<Cover> covers =
                    IntStream.rangeClosed(0, top).mapToObj(hierarchy::cover).toList();
            CommunityNumbers numbers = new CommunityNumbers(analysis, top, arena, workers);
            int first = numbers.first(analysis.level());
            return new Rows<>(
                    neo4j.transaction,
                    analysis.projection().nodeIds(),
                    numbers.first(top + 1) - first,
                    (row, nodes) -> {
                        int level = numbers.levelAt(first + (int) row);
                        int community = first + (int) row - numbers.first(level);
                        return new CommunityRow(
                                level,
                                numbers.id(level, community),
                                level == top
                                        ? null
                                        : Long.valueOf(numbers.id(level + 1, hierarchy.parent(level, community))),
                                covers.get(level).size(community));
                    });
        });
    }

    Stream<CommunityProfile> communities(Request<?> request) {
        return call(request).manyRows((arena, workers) -> {
            Analysis analysis = analyseAndLog(request, arena, workers);
            CommunityRows rows = new CommunityRows(analysis, arena, workers);
            CaptionKeys keys = request.config().captionKeys();
            return new Rows<>(
                    neo4j.transaction,
                    analysis.projection().nodeIds(),
                    rows.count(),
                    (index, nodes) -> CommunityProfile.of(rows.row(index, new NamedNodes(nodes, keys))));
        });
    }

    Stream<PredictedLink> predict(Request<?> request) {
        return call(request).manyRows((arena, workers) -> {
            Reading reading = Reading.of(request, caller(), request.sources()::admit, arena, workers);
            Analysis analysis = log(reading.analyse(arena, workers));
            PredictionRows rows = new PredictionRows(analysis, request.sources(), arena, workers);
            return new Rows<>(
                    neo4j.transaction,
                    analysis.projection().nodeIds(),
                    rows.count(),
                    (index, nodes) -> PredictedLink.of(rows.row(index, nodes)));
        });
    }

    Stream<Estimate> estimate(Request<LabelledGraph> request) {
        return call(request).oneRow((arena, workers) -> Estimate.of(request, arena, workers));
    }

    Stream<ClearSummary> clear(@Nullable String name) {
        if (name == null || name.isBlank()) {
            throw new IllegalArgumentException("The argument name is " + CypherText.literal(name)
                    + ", but must be the name of a stored result. MATCH (run:ItemRun) RETURN run.name lists them.");
        }
        return new Call(neo4j, procedure, name, Config.processors())
                .oneRow((arena, workers) -> ClearSummary.of(ResultStore.clear(caller(), name, arena, workers)));
    }

    /** Warnings go to the log, since a call may have no row, or its rows no place for them. */
    private Analysis analyseAndLog(Request<?> request, Arena arena, Workers workers) {
        return log(read(request, arena, workers).analyse(arena, workers));
    }

    private Analysis log(Analysis analysis) {
        analysis.warnings().forEach(warning -> neo4j.log.warn("%s: %s", procedure, warning));
        return analysis;
    }

    private Reading read(Request<?> request, Arena arena, Workers workers) {
        return Reading.of(request, caller(), graph -> {}, arena, workers);
    }

    private Call call(Request<?> request) {
        return new Call(
                neo4j, procedure, request.config().name(), request.config().concurrency());
    }

    private Caller caller() {
        return new Caller(neo4j.database, neo4j.transaction);
    }
}
