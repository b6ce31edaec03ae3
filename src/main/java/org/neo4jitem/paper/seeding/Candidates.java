package org.neo4jitem.paper.seeding;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/** The candidate seeds: the edges that beat, in the {@link RssRanking}, every edge that shares a node with them. */
public final class Candidates {
    /** The fewest terms of a candidate in ITEM as published. */
    public static final int PUBLISHED_MIN_SIZE = 4;
    /** The fewest terms of a candidate when a refinement weeds out the weak ones. */
    public static final int TRIANGLE_SIZE = 3;

    private Candidates() {}

    /** The candidate edges whose documents have at least {@code minSize} terms, ascending. */
    public static IntVector find(Documents documents, int minSize, Arena arena, Workers workers) {
        Graph graph = documents.graph();
        try (Arena scratch = arena.child()) {
            IntArray best = new RssRanking(documents, scratch, workers).bestEdges(scratch, workers);
            IntVector candidates = new IntVector(arena);
            for (int node = 0; node < graph.nodeCount(); node++) {
                int edge = best.get(node);
                if (edge >= 0
                        && graph.source(edge) == node
                        && best.get(graph.target(edge)) == edge
                        && documents.size(edge) >= minSize) {
                    candidates.add(edge);
                }
            }
            return candidates;
        }
    }
}
