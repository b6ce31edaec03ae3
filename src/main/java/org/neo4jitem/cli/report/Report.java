package org.neo4jitem.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.CommunityRows;
import org.neo4jitem.call.analysis.MembershipRows;
import org.neo4jitem.call.analysis.Statistics;
import org.neo4jitem.cli.output.CaptionedNodes;
import org.neo4jitem.cli.output.NodeNumber;
import org.neo4jitem.cli.report.ReportData.Community;
import org.neo4jitem.cli.report.ReportData.Provenance;
import org.neo4jitem.cli.report.ReportData.ShownTrait;
import org.neo4jitem.cli.report.ReportData.Tier;
import org.neo4jitem.cli.report.ReportData.Totals;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/**
 * Gathers what a page shows of an analysis, within limits that keep the file small whatever the size of the graph.
 *
 * @param ids gives the id of each community of the analysis's level
 */
public record Report(
        Analysis analysis, CaptionedNodes nodes, IntToLongFunction ids, Limits limits, Arena arena, Workers workers) {
    /** A level between the first tier and the top is a tier if it is so many times from both of its neighbours. */
    private static final int ZOOM = 4;

    /**
     * How much of a result a report holds.
     *
     * @param flat the most communities for which the map needs no levels above them
     * @param communities the most of one level
     * @param sketches the most communities that are drawn
     * @param members the most nodes, besides the cores and the drawings
     */
    public record Limits(int flat, int communities, int sketches, int members) {
        public static final Limits USUAL = new Limits(200, 50_000, 10_000, 400_000);
    }

    public ReportData data(Provenance provenance, Statistics statistics) {
        Cover cover = analysis.atLevel().cover();
        Roster roster = new Roster(graph(), cover, new MembershipRows(analysis, ids, arena, workers), arena);
        List<Integer> levels = levels();
        List<Tier> tiers = new ArrayList<>();
        for (int tier = 0; tier < levels.size(); tier++) {
            tiers.add(tier(levels.get(tier), levels.get(Math.min(tier + 1, levels.size() - 1)), roster));
        }
        roster.fill(tiers.get(0).communities().size(), limits.members());
        return new ReportData(provenance, totals(statistics), tiers, roster.table(nodes));
    }

    private List<Integer> levels() {
        Hierarchy hierarchy = analysis.detection().hierarchy();
        int lowest = analysis.level();
        int count = hierarchy.communityCount(lowest);
        int top = hierarchy.levelCount() - 1;
        List<Integer> levels = new ArrayList<>(List.of(lowest));
        if (count <= limits.flat() || top == lowest) {
            return levels;
        }
        for (int level = lowest + 1; level < top; level++) {
            long here = hierarchy.communityCount(level);
            if (ZOOM * here <= count && here >= ZOOM * (long) hierarchy.communityCount(top)) {
                levels.add(level);
                count = (int) here;
            }
        }
        levels.add(top);
        return levels;
    }

    /** @param next the level of the tier above, or the same for the top */
    private Tier tier(int level, int next, Roster roster) {
        CommunityRows rows = new CommunityRows(analysis, level, level, arena, workers);
        Cover whole = analysis.detection().atLevel(level).explanation().wholeCover();
        int count = (int) Math.min(rows.count(), limits.communities());
        IntLists ties = new Ties(graph().graph(), whole).ofFirst(count, arena, workers);
        Sketches sketches = new Sketches(graph(), whole.members());
        boolean first = level == analysis.level();
        List<Community> communities = new ArrayList<>();
        for (int community = 0; community < count; community++) {
            CommunityRows.Row<NodeNumber> row = rows.row(community, nodes);
            int[] core = row.topMembers().stream().mapToInt(NodeNumber::number).toArray();
            communities.add(new Community(
                    first ? ids.applyAsLong(community) : row.communityId(),
                    ancestor(community, level, next),
                    row.size(),
                    row.caption(),
                    row.labels(),
                    row.traits().stream().map(Report::shown).toList(),
                    ties.toArray(community),
                    first ? IntStream.of(core).map(roster::place).toArray() : null,
                    first && community < limits.sketches() ? sketches.of(community, core, roster::place) : null));
        }
        return new Tier(level, (int) rows.count(), communities);
    }

    private int ancestor(int community, int level, int above) {
        int ancestor = community;
        for (int below = level; below < above; below++) {
            ancestor = analysis.detection().hierarchy().parent(below, ancestor);
        }
        return level == above ? Hierarchy.NO_PARENT : ancestor;
    }

    private static ShownTrait shown(CommunityRows.NamedTrait trait) {
        return new ShownTrait(trait.name(), ReportData.percent(trait.share()), Math.round(10 * trait.lift()) / 10.0);
    }

    private static Totals totals(Statistics statistics) {
        Map<String, @Nullable Object> config = new LinkedHashMap<>(statistics.configuration());
        config.values().removeIf(Objects::isNull);
        return new Totals(
                statistics.nodeCount(),
                statistics.relationshipCount(),
                statistics.counts().overlappingNodes(),
                statistics.counts().unassignedNodes(),
                statistics.types(),
                CypherText.literal(config));
    }

    private PropertyGraph graph() {
        return analysis.projection().properties();
    }
}
