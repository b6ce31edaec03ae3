package org.neo4jitem.cli.report;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4jitem.call.analysis.MembershipRows;
import org.neo4jitem.cli.output.CaptionedNodes;
import org.neo4jitem.cli.report.ReportData.NodeKind;
import org.neo4jitem.cli.report.ReportData.NodeTable;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.portrait.Role;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/** The nodes that the page has, each with all of its memberships. They get their places as they are first named. */
final class Roster {
    private static final List<String> ROLES =
            Arrays.stream(Role.values()).map(Role::text).toList();

    private final PropertyGraph graph;
    private final Cover cover;
    private final MembershipRows rows;
    private final IntArrayList listed = new IntArrayList();
    /** Each node's place plus 1. */
    private final IntArray places;

    Roster(PropertyGraph graph, Cover cover, MembershipRows rows, Arena arena) {
        this.graph = graph;
        this.cover = cover;
        this.rows = rows;
        this.places = arena.ints(graph.realNodeCount());
    }

    int place(int node) {
        if (places.get(node) == 0) {
            listed.add(node);
            places.set(node, listed.size());
        }
        return places.get(node) - 1;
    }

    /** Adds all nodes if there are no more than {@code most}, and else as many of each community's most important. */
    void fill(int communities, int most) {
        if (graph.realNodeCount() <= most) {
            IntStream.range(0, graph.realNodeCount()).forEach(this::place);
            return;
        }
        int quota = quota(communities, most);
        for (int community = 0; community < communities; community++) {
            LongStream.range(cover.firstMember(community), cover.endMember(community))
                    .mapToObj(member -> rows.row(member, node -> node))
                    .sorted((one, other) -> Double.compare(other.importance(), one.importance()))
                    .limit(quota)
                    .forEach(row -> place(row.node()));
        }
    }

    /** Its columns are worked out as they are written. */
    NodeTable table(CaptionedNodes nodes) {
        NodeKind[] kinds = new NodeKind[graph.labelSetCount()];
        Arrays.fill(kinds, new NodeKind(List.of(), true));
        listed.forEach(node -> kinds[graph.labelSet(node)] = new NodeKind(graph.labels(node), graph.isMember(node)));
        return new NodeTable(
                column(nodes::label),
                column(node -> nodes.id(node).equals(nodes.label(node)) ? "" : nodes.id(node)),
                column(graph::labelSet),
                column(this::memberships),
                List.of(kinds),
                ROLES);
    }

    /** Communities come largest first, so each smaller one leaves what it does not need to those before it. */
    private int quota(int communities, int most) {
        int left = most;
        int sharing = communities;
        while (sharing > 1 && cover.size(sharing - 1) <= left / sharing) {
            left -= cover.size(--sharing);
        }
        return left / Math.max(1, sharing);
    }

    private int[] memberships(int node) {
        IntArrayList fields = new IntArrayList();
        for (long membership = cover.firstMembership(node); membership < cover.endMembership(node); membership++) {
            MembershipRows.Row<Integer> row = rows.ofMembership(node, membership);
            fields.add(cover.community(membership));
            fields.add(ReportData.percent(row.strength()));
            fields.add(row.confidence() == null ? -1 : ReportData.percent(row.confidence()));
            fields.add((int) row.links());
            fields.add(row.role() == null ? -1 : ROLES.indexOf(row.role()));
        }
        return fields.toIntArray();
    }

    private <T> List<T> column(IntFunction<T> ofNode) {
        return new AbstractList<>() {
            @Override
            public T get(int place) {
                return ofNode.apply(listed.getInt(place));
            }

            @Override
            public int size() {
                return listed.size();
            }
        };
    }
}
