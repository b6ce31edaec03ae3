package org.neo4jitem.search.types;

import java.util.function.IntPredicate;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.Core;
import org.neo4jitem.search.evidence.LightEdges;
import org.neo4jitem.search.model.Layers;

/** A graph whose links all have one type. */
public record SingleType(Graph graph, Workers workers) implements SearchGraph {
    @Override
    public Layers layers(IntPredicate pinned, Arena arena) {
        return Layers.single(LightEdges.forSearch(Core.detached(graph, pinned, arena, workers), arena, workers));
    }
}
