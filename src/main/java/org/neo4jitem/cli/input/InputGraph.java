package org.neo4jitem.cli.input;

import java.util.List;
import org.neo4jitem.graph.property.LinkList;

/**
 * A graph as it was read.
 *
 * @param notes tell the user how it was read
 */
public record InputGraph(
        Nodes nodes, LinkList links, boolean weighted, NodeNames naming, List<String> notes, List<String> warnings) {}
