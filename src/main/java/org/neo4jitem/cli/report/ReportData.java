package org.neo4jitem.cli.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.analysis.TypeSummary;

/**
 * What the page's scripts read, as JSON. Nodes and communities refer to each other by their places in these lists.
 *
 * @param tiers the level that was asked for, and then the levels above it through which the map leads there
 */
@SuppressWarnings("ArrayRecordComponent") // They are only written out, and boxed numbers would slow that.
public record ReportData(Provenance provenance, Totals totals, List<Tier> tiers, NodeTable nodes) {

    /**
     * How the result came about.
     *
     * @param subject what was read, for the title
     * @param notes how it was read
     */
    public record Provenance(
            String subject, String program, String date, String command, List<String> notes, List<String> warnings) {}

    /** The summary. Its {@code config} is a Cypher map of the values in effect. */
    public record Totals(
            long nodes,
            long relationships,
            long overlapping,
            long unassigned,
            List<TypeSummary> types,
            String config) {}

    /** A level, with the largest of its {@code count} communities. */
    public record Tier(int level, int count, List<Community> communities) {}

    /**
     * A community of any tier.
     *
     * @param parent a place in the next tier, or -1
     * @param ties the places of the communities to which most of its links lead, each followed by its percentage
     * @param core its most characteristic nodes; like the drawing, only in the first tier
     */
    public record Community(
            long id,
            int parent,
            long size,
            @Nullable String caption,
            Map<String, Long> labels,
            List<ShownTrait> traits,
            int[] ties,
            int @Nullable [] core,
            @Nullable Sketch sketch) {}

    /** A trait, whose share is a percentage. */
    public record ShownTrait(String name, int share, double lift) {}

    /**
     * A drawing of a community.
     *
     * @param links pairs of places in {@code nodes}
     * @param whole whether it has all of the community's nodes
     */
    public record Sketch(int[] nodes, int[] links, boolean whole) {}

    /**
     * The nodes that the page has, in columns.
     *
     * @param ids empty where the name is the id
     * @param kindOf places in {@code kinds}
     * @param memberships for each of a node's communities, strongest first: its place, the strength and the confidence
     *     as percentages, the links inside it, and a place in {@code roles}; -1 stands for none
     */
    public record NodeTable(
            List<String> names,
            List<String> ids,
            List<Integer> kindOf,
            List<int[]> memberships,
            List<NodeKind> kinds,
            List<String> roles) {}

    /** Some labels, and whether their nodes can be members or are evidence only. */
    public record NodeKind(List<String> labels, boolean member) {}

    static int percent(double share) {
        return (int) Math.round(100 * share);
    }
}
