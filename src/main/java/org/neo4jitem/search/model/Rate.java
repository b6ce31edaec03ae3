package org.neo4jitem.search.model;

import org.neo4jitem.graph.EvidenceWeights;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.parallel.Workers;

/**
 * The model's likelihood. Each node has an <em>activity</em> t and each community a <em>density</em> w. Two nodes meet
 * a Poisson number of times, at the <em>rate</em> {@code background(u, v) + t_u t_v (sum of w over the communities that
 * they share)}, and are linked if they meet at all. So a family of five can stand beside a club of eighty. Each of the
 * {@link Layers} has a background and densities of its own.
 */
public final class Rate {
    /** A member counts as this much of a pair with itself that is not linked, or a clique's density had no bound. */
    public static final double SELF_PAIR = 0.1;

    private static final Curve LOG_ODDS = new Curve(rate -> rate + Math.log(-Math.expm1(-rate)));
    private static final Curve MEETINGS = new Curve(rate -> rate / -Math.expm1(-rate));

    /** 1 where an edge only says that its ends met, and lower the more its weight counts the meetings. */
    private final double saturation;

    /**
     * The saturation is the mean of how near each weight is to 1, so that nearly equal weights act nearly like none.
     */
    Rate(Graph graph, Workers workers) {
        saturation = graph.isWeighted() && graph.edgeCount() > 0
                ? EvidenceWeights.sumOverArcs(graph, node -> true, workers, weight -> Math.min(weight, 1 / weight))
                        / (2.0 * graph.edgeCount())
                : 1;
    }

    /** A pair's rate, from its other causes, the product of its activities, and the density that it shares. */
    public static double of(double rest, double activities, double density) {
        return rest + activities * density;
    }

    /**
     * The sum of {@code t_u t_v} over the pairs of some nodes, from the sums of their activities and of the squares.
     */
    static double pairsWithin(double activities, double squares) {
        return (Math.max(0, activities * activities - squares) + SELF_PAIR * squares) / 2;
    }

    /** The same where only nodes of two different sides can meet. */
    static double pairsAcross(double activities, double otherActivities, double squares) {
        return Math.max(0, activities * otherActivities) + SELF_PAIR * squares / 2;
    }

    /** An edge's term: without weights, the log-odds that two nodes with this rate are linked. */
    public double edge(double weight, double rate) {
        double linked = LOG_ODDS.at(saturation * rate);
        return weight == 1 ? linked : linked + (weight - 1) * Objective.log(rate);
    }

    /** How often an edge's ends are expected to have met. Its causes share the meetings as they share the rate. */
    public double meetings(double weight, double rate) {
        return MEETINGS.at(saturation * rate) + (weight - 1);
    }

    /** A pair's weight, 0 if it is not linked, less the weight that is expected at this rate. */
    public double excess(double weight, double rate) {
        return ((weight == 0 ? 0 : meetings(weight, rate)) - rate) / MEETINGS.at(saturation * rate);
    }

    /** The gain of multiplying a rate by a factor, were it to keep its share of the meetings. */
    public static double rescaling(double factor, double meetings, double expectedMeetings) {
        return meetings * Objective.log(factor) - (factor - 1) * expectedMeetings;
    }
}
