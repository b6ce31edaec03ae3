package org.neo4jitem.neo4j.procedure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.Statistics;
import org.neo4jitem.call.analysis.TypeSummary;
import org.neo4jitem.neo4j.store.WriteOutcome;
import org.neo4jitem.neo4j.store.WriteReport;

/** The row of {@code item.detect} and {@code item.stats}. */
public record Summary(
        @Description("The name that the result is stored under.") @Nullable
        String name,

        @Description("The nodes of the graph.") long nodeCount,
        @Description("Its distinct undirected pairs.") long relationshipCount,

        @Description("The seeds that communities were grown from.")
        long seedCount,

        @Description("The communities found.") long communityCount,
        @Description("The sum of their sizes.") long membershipCount,

        @Description("The nodes in two or more communities.")
        long overlappingNodeCount,

        @Description("The nodes in no community.") long unassignedNodeCount,

        @Description("The minimum, maximum, mean and percentiles of the sizes.")
        Map<String, Object> communityDistribution,

        @Description("Shen's overlapping modularity EQ.") double modularity,
        @Description("The EM iterations run.") long ranIterations,

        @Description("Whether the communities settled within maxIterations.")
        boolean didConverge,

        @Description("Milliseconds spent reading the graph.")
        long projectMillis,

        @Description("Milliseconds spent finding the communities.")
        long computeMillis,

        @Description("Milliseconds spent writing them.") long writeMillis,

        @Description("The memberships added to the stored result.")
        long membershipsCreated,

        @Description("The memberships removed from it.") long membershipsDeleted,
        @Description("The write transactions used.") long batches,

        @Description("Sentences that each say what to do about something odd.")
        List<String> warnings,

        @Description("Every config key with the value in effect.")
        Map<String, @Nullable Object> configuration,

        @Description("The number of communities at each level, from 0 up.")
        List<Long> levelSizes,

        @Description("The communities added to the stored result.")
        long communitiesCreated,

        @Description("The stored communities that got other members.")
        long communitiesChanged,

        @Description("The communities removed from it.") long communitiesDeleted,

        @Description("For each type and property its name, count, weight, and the share that communities explain.")
        List<Map<String, @Nullable Object>> types) {

    static Summary of(
            Analysis analysis, Statistics statistics, long projectMillis, WriteOutcome outcome, long writeMillis) {
        WriteReport written = outcome.report();
        return new Summary(
                analysis.config().name(),
                statistics.nodeCount(),
                statistics.relationshipCount(),
                statistics.seedCount(),
                statistics.communityCount(),
                statistics.membershipCount(),
                statistics.counts().overlappingNodes(),
                statistics.counts().unassignedNodes(),
                statistics.counts().distribution(),
                statistics.modularity(),
                statistics.ranIterations(),
                statistics.didConverge(),
                projectMillis,
                statistics.computeMillis(),
                writeMillis,
                written.membershipsCreated(),
                written.membershipsDeleted(),
                written.batches(),
                Stream.concat(analysis.warnings().stream(), written.warnings().stream())
                        .toList(),
                statistics.configuration(),
                statistics.levelSizes(),
                outcome.communitiesCreated(),
                outcome.communitiesChanged(),
                outcome.communitiesDeleted(),
                statistics.types().stream().map(Summary::toMap).toList());
    }

    private static Map<String, @Nullable Object> toMap(TypeSummary type) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        map.put("name", type.name());
        map.put("count", type.count());
        map.put("weight", type.weight());
        map.put("explained", type.explained());
        return map;
    }
}
