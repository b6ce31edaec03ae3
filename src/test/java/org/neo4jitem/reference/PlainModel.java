package org.neo4jitem.reference;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Section 4.2 of the paper, the maximization step: a naive Bayes classifier fitted to the labelled edges. */
final class PlainModel {
    private static final double UNSEEN_FACTOR = 1.001;

    private final Map<Integer, Set<Integer>> nodes = new TreeMap<>();
    private final Map<Integer, Double> priors = new HashMap<>();
    private final Map<Integer, Map<Integer, Double>> termCosts = new HashMap<>();
    private final double unseenCost;

    PlainModel(PlainGraph graph, Map<Edge, Integer> labels) {
        Map<Integer, Integer> inAll = new HashMap<>();
        Map<Integer, Map<Integer, Integer>> inCommunity = new HashMap<>();
        labels.forEach((edge, community) -> {
            nodes.computeIfAbsent(community, unused -> new HashSet<>()).addAll(List.of(edge.smaller(), edge.larger()));
            priors.merge(community, 1.0 / labels.size(), Double::sum);
            Map<Integer, Integer> counts = inCommunity.computeIfAbsent(community, unused -> new HashMap<>());
            for (int term : graph.document(edge)) {
                inAll.merge(term, 1, Integer::sum);
                counts.merge(term, 1, Integer::sum);
            }
        });
        inCommunity.forEach((community, counts) -> termCosts.put(community, costs(counts, inAll)));
        unseenCost = UNSEEN_FACTOR
                * termCosts.values().stream()
                        .flatMap(costs -> costs.values().stream())
                        .reduce(0.0, Math::max);
    }

    /** -log p(v|C) for the terms that a community has seen. */
    private static Map<Integer, Double> costs(Map<Integer, Integer> inCommunity, Map<Integer, Integer> inAll) {
        Map<Integer, Double> weights = new HashMap<>();
        inCommunity.forEach((term, count) -> weights.put(term, count / (inAll.get(term) - count + 1.0)));
        double total = weights.values().stream().reduce(0.0, Double::sum);
        weights.replaceAll((term, weight) -> -Math.log(weight / total));
        return weights;
    }

    /** The communities that have an edge, ascending. */
    Set<Integer> communities() {
        return nodes.keySet();
    }

    /** Nd(C). */
    Set<Integer> nodes(int community) {
        return nodes.get(community);
    }

    /** p(C). */
    double prior(int community) {
        return priors.get(community);
    }

    /** log p(v|C). */
    double logProbability(int term, int community) {
        return -termCosts.get(community).getOrDefault(term, unseenCost);
    }
}
