package org.neo4jitem.reference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A simple undirected graph with the paper's terminology, on plain collections. The classes named Plain spell out ITEM
 * as published, one method for each formula and with no thought for speed, to check the fast code against.
 */
final class PlainGraph {
    private final List<Edge> edges;
    private final List<Set<Integer>> neighbours = new ArrayList<>();
    private final Map<Edge, Set<Integer>> documents = new HashMap<>();

    PlainGraph(int nodeCount, Collection<Edge> pairs) {
        edges = pairs.stream()
                .filter(edge -> edge.smaller() != edge.larger())
                .distinct()
                .sorted()
                .toList();
        for (int node = 0; node < nodeCount; node++) {
            neighbours.add(new TreeSet<>());
        }
        for (Edge edge : edges) {
            neighbours.get(edge.smaller()).add(edge.larger());
            neighbours.get(edge.larger()).add(edge.smaller());
        }
    }

    int nodeCount() {
        return neighbours.size();
    }

    List<Edge> edges() {
        return edges;
    }

    /** Nb(v). */
    Set<Integer> neighbours(int node) {
        return neighbours.get(node);
    }

    int degree(int node) {
        return neighbours(node).size();
    }

    /** Nb(e): the endpoints and their common neighbours. */
    Set<Integer> document(Edge edge) {
        return documents.computeIfAbsent(edge, unused -> {
            Set<Integer> terms = new TreeSet<>(neighbours(edge.smaller()));
            terms.retainAll(neighbours(edge.larger()));
            terms.add(edge.smaller());
            terms.add(edge.larger());
            return terms;
        });
    }

    /** Ic(v). */
    List<Edge> incident(int node) {
        return neighbours(node).stream().map(other -> Edge.between(node, other)).toList();
    }

    /** Ic(e). */
    List<Edge> incident(Edge edge) {
        List<Edge> incident = new ArrayList<>(incident(edge.smaller()));
        incident.addAll(incident(edge.larger()));
        incident.removeIf(edge::equals);
        return incident;
    }

    /** od(e): the triangles on an edge. */
    int order(Edge edge) {
        return document(edge).size() - 2;
    }

    /** od(v): the triangles at a node. */
    int order(int node) {
        return incident(node).stream().mapToInt(this::order).sum() / 2;
    }
}
