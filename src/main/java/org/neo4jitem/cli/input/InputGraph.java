package org.neo4jitem.cli.input;

import java.util.List;

/**
 * A graph as it was read.
 *
 * @param notes tell the user how it was read
 */
public record InputGraph(Nodes nodes, InputLinks links, NodeNames naming, List<String> notes, List<String> warnings) {}
