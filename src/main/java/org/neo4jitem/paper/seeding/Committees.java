package org.neo4jitem.paper.seeding;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/** The training set: each edge inside a seed's document is labelled with the earliest such seed. */
public final class Committees {
    /** The label of an edge that is in no community. */
    public static final int UNLABELLED = -1;

    private Committees() {}

    public static IntArray label(Documents documents, IntVector seeds, Arena arena, Workers workers) {
        Graph graph = documents.graph();
        try (IntLists seedsOfNode =
                Grouping.group(graph.nodeCount(), seeds.intSize(), arena, workers, (from, to, groups) -> {
                    for (int seed = from; seed < to; seed++) {
                        for (int i = 0; i < documents.size(seeds.get(seed)); i++) {
                            groups.add(documents.term(seeds.get(seed), i), seed);
                        }
                    }
                })) {
            IntArray labels = arena.unclearedInts(graph.edgeCount());
            workers.forRanges(graph.edgeCount(), (worker, from, to) -> {
                for (int edge = from; edge < to; edge++) {
                    graph.readAhead().beforeEdge(edge, seedsOfNode);
                    labels.set(edge, firstShared(seedsOfNode, graph.source(edge), graph.target(edge)));
                }
            });
            return labels;
        }
    }

    private static int firstShared(IntLists seedsOfNode, int node, int other) {
        if (seedsOfNode.size(node) > seedsOfNode.size(other)) {
            return firstShared(seedsOfNode, other, node);
        }
        for (long at = seedsOfNode.start(node), end = seedsOfNode.end(node); at < end; at++) {
            if (seedsOfNode.find(other, seedsOfNode.get(at)) >= 0) {
                return seedsOfNode.get(at);
            }
        }
        return UNLABELLED;
    }
}
