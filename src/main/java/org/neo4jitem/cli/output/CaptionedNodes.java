package org.neo4jitem.cli.output;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.analysis.CommunityRows;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.input.Nodes;
import org.neo4jitem.store.CaptionKeys;

/**
 * What captions, traits and drawings call the nodes of a graph.
 *
 * @param idsAreNames whether the ids stand in for names, as in files that have no others
 */
public record CaptionedNodes(InputGraph graph, CaptionKeys keys, boolean idsAreNames)
        implements CommunityRows.Nodes<NodeNumber> {
    @Override
    public NodeNumber node(int node) {
        return new NodeNumber(node);
    }

    @Override
    public @Nullable String name(int node) {
        Nodes nodes = graph.nodes();
        return idsAreNames ? id(node) : keys.name(nodes.keys(), nodes.labels(node), key -> nodes.property(node, key));
    }

    @Override
    public String id(int node) {
        return graph.naming().id(node);
    }

    /** What to write beside a node in a drawing. */
    public String label(int node) {
        return Objects.requireNonNullElseGet(name(node), () -> id(node));
    }
}
