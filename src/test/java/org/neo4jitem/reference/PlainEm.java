package org.neo4jitem.reference;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Section 4.1 of the paper, the expectation step, and the loop around both steps. */
final class PlainEm {
    /** Posteriors that are equal on paper differ by rounding. */
    private static final double TIE = 1e-9;

    private final PlainGraph graph;
    private final Map<Integer, Double> termWeights = new HashMap<>();

    /** The edges' communities when the loop ended, and how it ended. */
    record Result(Map<Edge, Integer> labels, int iterations, boolean converged) {}

    PlainEm(PlainGraph graph) {
        this.graph = graph;
        Map<Integer, Integer> frequencies = new HashMap<>();
        for (Edge edge : graph.edges()) {
            graph.document(edge).forEach(term -> frequencies.merge(term, 1, Integer::sum));
        }
        int highest = frequencies.values().stream().reduce(0, Math::max);
        frequencies.forEach((term, df) -> termWeights.put(term, df * Math.log((highest + 1.0) / df)));
    }

    Result run(Map<Edge, Integer> committees, int maxIterations) {
        if (committees.isEmpty()) {
            return new Result(committees, 0, true);
        }
        Map<Edge, Integer> labels = committees;
        long changesBefore = 0;
        for (int iteration = 1; iteration <= maxIterations; iteration++) {
            Map<Edge, Integer> before = labels;
            labels = expect(before);
            long changes = labels.entrySet().stream()
                    .filter(label -> !label.getValue().equals(before.get(label.getKey())))
                    .count();
            if (changes < 0.001 * graph.edges().size() || Math.abs(changes - changesBefore) < 0.05 * changesBefore) {
                return new Result(labels, iteration, true);
            }
            changesBefore = changes;
        }
        return new Result(labels, maxIterations, false);
    }

    private Map<Edge, Integer> expect(Map<Edge, Integer> labels) {
        PlainModel model = new PlainModel(graph, labels);
        Map<Edge, Integer> next = new TreeMap<>();
        for (Edge edge : graph.edges()) {
            Map<Integer, Double> posteriors = new TreeMap<>();
            for (int community : model.communities()) {
                if (isPotential(edge, model.nodes(community))) {
                    posteriors.put(community, logPosterior(edge, community, model));
                }
            }
            if (!posteriors.isEmpty()) {
                next.put(edge, best(posteriors, labels.get(edge)));
            }
        }
        return next;
    }

    /** A tie keeps the label, or else goes to the earlier seed. */
    private static int best(Map<Integer, Double> posteriors, @Nullable Integer label) {
        double highest = Collections.max(posteriors.values());
        List<Integer> tied = posteriors.keySet().stream()
                .filter(community -> posteriors.get(community) >= highest - TIE * Math.abs(highest))
                .toList();
        return label != null && tied.contains(label) ? label : tied.get(0);
    }

    private boolean isPotential(Edge edge, Set<Integer> members) {
        if (members.contains(edge.smaller()) == members.contains(edge.larger())) {
            return members.contains(edge.smaller());
        }
        int outsider = members.contains(edge.smaller()) ? edge.larger() : edge.smaller();
        long sponsors = graph.document(edge).stream().filter(members::contains).count();
        return graph.order(edge) > 0
                ? sponsors >= 2
                : graph.order(outsider) == 0 && sponsors >= graph.degree(outsider) / 2.0;
    }

    private double logPosterior(Edge edge, int community, PlainModel model) {
        double sum = Math.log(model.prior(community));
        for (int term : graph.document(edge)) {
            sum += termWeights.get(term) * model.logProbability(term, community);
        }
        return sum;
    }
}
