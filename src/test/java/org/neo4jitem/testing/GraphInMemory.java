package org.neo4jitem.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.detection.local.LocalGraph;
import org.neo4jitem.detection.local.LocalSearch;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** A bare graph for the local search to read, which counts what is read. */
public final class GraphInMemory implements LocalGraph {
    private final Graph graph;
    private long nodesRead;
    private long linksRead;

    public GraphInMemory(Graph graph) {
        this.graph = graph;
    }

    /** The members of each of a node's communities, ascending. */
    public List<int[]> communitiesOf(int node, int maxNodes, Arena arena, Workers workers) {
        List<LongStream.Builder> found = new ArrayList<>();
        LocalSearch.MemberSink sink = (community, member, strength) -> {
            if (community == found.size()) {
                found.add(LongStream.builder());
            }
            found.get(community).add(member);
        };
        new LocalSearch(this, GraphOptions.DEFAULT, graph.isWeighted(), Settings.DEFAULT, maxNodes)
                .find(node, sink, arena, workers);
        return found.stream()
                .map(members ->
                        members.build().mapToInt(Math::toIntExact).sorted().toArray())
                .toList();
    }

    public long nodesRead() {
        return nodesRead;
    }

    public long linksRead() {
        return linksRead;
    }

    @Override
    public long nodeCount() {
        return graph.nodeCount();
    }

    @Override
    public long relationshipCount() {
        return graph.edgeCount();
    }

    @Override
    public boolean contains(long node) {
        return node < graph.nodeCount();
    }

    @Override
    public long degree(long node, int limit) {
        nodesRead++;
        return graph.degree((int) node);
    }

    @Override
    public void read(long node, int limit, LinkSink sink) {
        long first = graph.firstArc((int) node);
        for (long arc = first; arc < first + Math.min(limit, graph.degree((int) node)); arc++) {
            linksRead++;
            sink.add(graph.neighbour(arc), LinkType.UNTYPED, node < graph.neighbour(arc), graph.weight(arc));
        }
    }

    @Override
    public void describe(long[] nodes, PropertyGraphBuilder builder) {
        // It has no labels and no values.
    }
}
