package org.neo4jitem.call.input;

import java.util.List;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.LongArray;

/**
 * A graph read from the database, the Neo4j id of each of its real nodes, ascending, and what was odd about the input.
 *
 * @param properties the same graph with its types, labels and values
 */
public record Projection(Graph graph, LongArray nodeIds, List<String> warnings, PropertyGraph properties) {
    /** Without types, labels or values. */
    public Projection(Graph graph, LongArray nodeIds, List<String> warnings) {
        this(graph, nodeIds, warnings, PropertyGraph.of(graph));
    }

    public Projection(PropertyGraph properties, LongArray nodeIds, List<String> warnings) {
        this(properties.graph(), nodeIds, warnings, properties);
    }
}
