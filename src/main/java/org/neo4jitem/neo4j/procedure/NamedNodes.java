package org.neo4jitem.neo4j.procedure;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4jitem.call.analysis.CommunityRows;
import org.neo4jitem.neo4j.store.transport.ServerCommunity;
import org.neo4jitem.store.CaptionKeys;

/** The nodes that describe a community. One that is gone by now costs the row nothing but its mention. */
record NamedNodes(IntFunction<Node> nodes, CaptionKeys keys) implements CommunityRows.Nodes<Node> {
    @Override
    public @Nullable Node node(int node) {
        try {
            return nodes.apply(node);
        } catch (NotFoundException deleted) {
            return null;
        }
    }

    @Override
    public @Nullable String name(int node) {
        try {
            return ServerCommunity.nameOf(nodes.apply(node), keys);
        } catch (NotFoundException deleted) {
            return null;
        }
    }

    @Override
    public String id(int node) {
        Node found = node(node);
        return found == null ? "(deleted)" : found.getElementId();
    }
}
