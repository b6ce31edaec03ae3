package org.neo4jitem.reference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Section 3.2 of the paper: picking seeds by maximum global information gain, and their committees. */
final class PlainMgig {
    /** Gains that are equal on paper differ by rounding. The larger document wins a tie, then the earlier edge. */
    private static final double TIE = 1e-9;

    private final PlainGraph graph;

    PlainMgig(PlainGraph graph) {
        this.graph = graph;
    }

    List<Edge> seeds(List<Edge> candidates, double th) {
        List<Edge> seeds = new ArrayList<>();
        List<Edge> remaining = new ArrayList<>(candidates);
        remaining.sort(Comparator.comparingInt(edge -> -graph.document(edge).size()));
        while (!remaining.isEmpty()) {
            Edge pick = best(remaining, seeds);
            seeds.add(pick);
            remaining.remove(pick);
            remaining.removeIf(candidate -> share(candidate, pick) > th);
        }
        return seeds;
    }

    /** Each edge inside a seed's document, with the number of the first such seed. */
    Map<Edge, Integer> committees(List<Edge> seeds) {
        Map<Edge, Integer> labels = new TreeMap<>();
        for (int community = 0; community < seeds.size(); community++) {
            Set<Integer> document = graph.document(seeds.get(community));
            for (Edge edge : graph.edges()) {
                if (document.contains(edge.smaller()) && document.contains(edge.larger())) {
                    labels.putIfAbsent(edge, community);
                }
            }
        }
        return labels;
    }

    private Edge best(List<Edge> candidates, List<Edge> seeds) {
        Edge best = candidates.get(0);
        double bestGain = Double.NEGATIVE_INFINITY;
        for (Edge candidate : candidates) {
            double gain = seeds.isEmpty() ? entropy(List.of(candidate)) : gain(candidate, seeds);
            if (gain > bestGain + TIE) {
                best = candidate;
                bestGain = gain;
            }
        }
        return best;
    }

    private double gain(Edge candidate, List<Edge> seeds) {
        List<Edge> merged = new ArrayList<>(seeds);
        merged.add(candidate);
        return mass(merged) * entropy(merged) - mass(List.of(candidate)) * entropy(List.of(candidate));
    }

    /** p(e) of some edges merged into one, but for a factor that all share. */
    private double mass(Collection<Edge> edges) {
        return edges.stream().mapToInt(edge -> graph.document(edge).size()).sum();
    }

    /** H(p(V|e)) of some edges merged into one. */
    private double entropy(Collection<Edge> edges) {
        double total = mass(edges);
        Map<Integer, Double> probabilities = new HashMap<>();
        for (Edge edge : edges) {
            Set<Integer> document = graph.document(edge);
            double share = mass(List.of(edge)) / total;
            for (int node : document) {
                probabilities.merge(node, share / document.size(), Double::sum);
            }
        }
        return -probabilities.values().stream()
                .mapToDouble(p -> p * Math.log(p))
                .sum();
    }

    private double share(Edge candidate, Edge pick) {
        Set<Integer> own = graph.document(candidate);
        return (double) own.stream().filter(graph.document(pick)::contains).count() / own.size();
    }
}
