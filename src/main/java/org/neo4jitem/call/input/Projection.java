package org.neo4jitem.call.input;

import java.util.List;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.LongArray;

/**
 * A graph read from the database, the Neo4j id of each of its real nodes, ascending, and what was odd about the input.
 */
public record Projection(PropertyGraph properties, LongArray nodeIds, List<String> warnings) {}
