package org.neo4jitem.call.analysis;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.config.Key;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.parallel.Workers;

/**
 * What a summary says of an analysis. It is worked out before a write, so that nothing can fail after one.
 *
 * @param counts of the level that was asked for, as are the communities, the memberships and the modularity
 * @param computeMillis of the analysis and of these figures
 * @param configuration every key with the value in effect
 * @param levelSizes the number of communities at each level, from 0 up
 */
public record Statistics(
        long nodeCount,
        long relationshipCount,
        long seedCount,
        long communityCount,
        long membershipCount,
        CoverCounts counts,
        double modularity,
        long ranIterations,
        boolean didConverge,
        long computeMillis,
        Map<String, @Nullable Object> configuration,
        List<Long> levelSizes,
        List<TypeSummary> types) {

    public static Statistics of(Analysis analysis, Workers workers) {
        long begin = System.nanoTime();
        workers.monitor().phase("summary");
        Detection detection = analysis.atLevel();
        Hierarchy hierarchy = detection.hierarchy();
        List<Long> levelSizes = IntStream.range(0, hierarchy.levelCount())
                .mapToObj(level -> (long) hierarchy.communityCount(level))
                .toList();
        Map<String, @Nullable Object> configuration = analysis.config().toMap(detection.overlapPenalty());
        if (analysis.config().settings().broad() && hierarchy.communityCount(0) > 0) {
            configuration.put(Key.COMMUNITY_COUNT.text(), (long) hierarchy.communityCount(0));
        }
        configuration.put(Key.LEVEL.text(), (long) analysis.level());
        PropertyGraph graph = analysis.projection().properties();
        List<TypeSummary> types = TypeSummary.of(graph, detection, workers);
        return new Statistics(
                graph.realNodeCount(),
                graph.realEdgeCount(),
                detection.seedCount(),
                detection.cover().communityCount(),
                detection.cover().membershipCount(),
                CoverCounts.of(detection.cover(), graph::isMember),
                detection.modularity(),
                detection.ranIterations(),
                detection.didConverge(),
                analysis.millis() + Elapsed.millisSince(begin),
                configuration,
                levelSizes,
                types);
    }
}
