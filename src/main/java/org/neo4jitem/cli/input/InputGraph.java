package org.neo4jitem.cli.input;

import java.util.List;
import org.neo4jitem.annotation.Internal;

/**
 * A graph as it was read.
 *
 * @param notes tell the user how it was read
 */
@Internal
public record InputGraph(Nodes nodes, Links links, Naming naming, List<String> notes, List<String> warnings) {}
