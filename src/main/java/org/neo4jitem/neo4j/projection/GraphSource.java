package org.neo4jitem.neo4j.projection;

import org.neo4jitem.call.input.Projection;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** A graph that a call names. Making one checks the names or the query, so that mistakes fail before any work. */
public interface GraphSource {
    /** Reads the graph, as the calling transaction sees it, into the arena. */
    Projection project(Arena arena, Workers workers);

    /** A sentence that tells how to define a better graph, for when this one has no triangles. */
    String adviceWithoutTriangles();
}
