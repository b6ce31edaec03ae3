package org.neo4jitem.projection;

import java.util.List;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.LongArray;

/** A graph read from the database, the Neo4j id of each of its nodes, ascending, and what was odd about the input. */
public record Projection(Graph graph, LongArray nodeIds, List<String> warnings) {}
