package org.neo4jitem.reference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Kinds of seeded random graph, each of which leans on other rules of the algorithm. */
enum RandomGraph {
    /** Dense groups that share nodes, with noise between them: contested edges and several EM iterations. */
    PLANTED_OVERLAP {
        @Override
        void connect(int nodeCount, Random random, List<Edge> edges) {
            for (int first = 0; first < nodeCount; ) {
                int end = Math.min(nodeCount, first + 6 + random.nextInt(12));
                List<Integer> group = range(first, end);
                group.addAll(random.ints(3, 0, nodeCount).boxed().toList());
                join(group, 0.55, random, edges);
                first = end;
            }
            scatter(nodeCount / 2, nodeCount, random, edges);
        }
    },
    /** A few small groups among paths, leaves and lone nodes: the rules for edges that lie in no triangle. */
    SPARSE {
        @Override
        void connect(int nodeCount, Random random, List<Edge> edges) {
            for (int group = 0; group <= nodeCount / 25; group++) {
                join(random.ints(5, 0, nodeCount).boxed().toList(), 0.9, random, edges);
            }
            scatter(nodeCount, nodeCount, random, edges);
        }
    },
    /** Groups under three nodes of very high degree, which the fast code treats apart. */
    HUBS {
        @Override
        void connect(int nodeCount, Random random, List<Edge> edges) {
            for (int first = 0; first < nodeCount; first += 8) {
                join(range(first, Math.min(nodeCount, first + 6)), 0.7, random, edges);
            }
            for (int hub : random.ints(3, 0, nodeCount).toArray()) {
                random.ints(nodeCount / 2, 0, nodeCount).forEach(node -> edges.add(Edge.between(hub, node)));
            }
        }
    },
    /** Cliques of four to six that stand apart or share one or two nodes: exact ties at every step. */
    CLIQUES {
        @Override
        void connect(int nodeCount, Random random, List<Edge> edges) {
            for (int first = 0; first + 6 <= nodeCount; ) {
                int end = first + 4 + random.nextInt(3);
                join(range(first, end), 1, random, edges);
                first = end - random.nextInt(3);
            }
        }
    },
    /** No structure but many triangles: long documents, and seeds that overlap. */
    UNIFORM {
        @Override
        void connect(int nodeCount, Random random, List<Edge> edges) {
            join(range(0, nodeCount), 1.3 / Math.sqrt(nodeCount), random, edges);
        }
    };

    abstract void connect(int nodeCount, Random random, List<Edge> edges);

    /** The nodes are shuffled, so that their order says nothing about the structure. */
    PlainGraph generate(int nodeCount, long seed) {
        Random random = new Random(seed);
        List<Edge> edges = new ArrayList<>();
        connect(nodeCount, random, edges);
        List<Integer> ids = range(0, nodeCount);
        Collections.shuffle(ids, random);
        edges.replaceAll(edge -> Edge.between(ids.get(edge.smaller()), ids.get(edge.larger())));
        return new PlainGraph(nodeCount, edges);
    }

    private static List<Integer> range(int first, int end) {
        return new ArrayList<>(IntStream.range(first, end).boxed().toList());
    }

    private static void join(List<Integer> group, double density, Random random, List<Edge> edges) {
        for (int i = 0; i < group.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (random.nextDouble() < density) {
                    edges.add(Edge.between(group.get(i), group.get(j)));
                }
            }
        }
    }

    private static void scatter(int count, int nodeCount, Random random, List<Edge> edges) {
        for (int i = 0; i < count; i++) {
            edges.add(Edge.between(random.nextInt(nodeCount), random.nextInt(nodeCount)));
        }
    }
}
