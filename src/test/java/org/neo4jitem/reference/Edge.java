package org.neo4jitem.reference;

import java.util.Comparator;

/** An undirected edge, ordered as the algorithm numbers edges: by smaller, then larger endpoint. */
record Edge(int smaller, int larger) implements Comparable<Edge> {
    private static final Comparator<Edge> ORDER =
            Comparator.comparingInt(Edge::smaller).thenComparingInt(Edge::larger);

    static Edge between(int a, int b) {
        return new Edge(Math.min(a, b), Math.max(a, b));
    }

    @Override
    public int compareTo(Edge other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return smaller + "-" + larger;
    }
}
