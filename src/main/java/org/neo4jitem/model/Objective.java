package org.neo4jitem.model;

import java.util.Arrays;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.clustering.Blocks;

/**
 * What the refinement maximises: the log-probability of the graph together with its cover.
 *
 * <p>Each node has an <em>activity</em> t and each community a <em>density</em> w. Two nodes meet a Poisson number of
 * times, at the <em>rate</em> {@code background(u, v) + t_u t_v (sum of w over the communities that they share)}, and
 * are linked if they meet at all. So a family of five can stand beside a club of eighty. Up to a constant, the
 * objective is
 *
 * <pre>
 *   sum over edges of        {@link #edge}(weight, rate)
 * + sum over nodes of        {@link #node}(its number of communities, its activity, its volume)
 * + sum over communities of  {@link #community}(its size) - w {@link #pairs}(its members' activities)
 * </pre>
 *
 * The first term and the last are the likelihood, and the others the prior. The prior's two histograms and the
 * background's share are fitted to a cover, and are fixed within one instance.
 */
@Internal
public final class Objective {
    /** The search gives no node more communities, which bounds the cost of looking at a neighbour. */
    public static final int MAX_MEMBERSHIPS = 32;

    /** Fewer nodes are an edge, not a community. */
    public static final int LEAST_SIZE = 3;

    /** A member counts as this much of a pair with itself that is not linked, or a clique's density had no bound. */
    public static final double SELF_PAIR = 0.1;

    /** An activity is drawn towards its node's volume for each community as firmly as this many edges would draw it. */
    private static final double ACTIVITY_FIRMNESS = 6;

    /** This share of imaginary nodes smooths the histogram of memberships; each further one is rarer by the decay. */
    private static final double PSEUDO_NODES = 0.03;

    private static final double PSEUDO_DECAY = 0.3;
    /** Belonging nowhere stays this unlikely at most, or a graph with weak structure would lose all its communities. */
    private static final double MAX_UNASSIGNED = 0.005;
    /** One community stays this likely at least, or useless ones that cover all nodes would uphold each other. */
    private static final double MIN_SINGLE = 0.3;
    /** The imaginary communities in each octave of sizes, so that no size is impossible. */
    private static final double PSEUDO_COMMUNITIES = 0.1;
    /** What having a community costs, in nats, beside naming its members: about the evidence of two or three edges. */
    private static final double COMMUNITY_COST = 9;

    private static final int TABULATED_SIZES = 256;
    private static final double LOG_2 = Math.log(2);
    private static final double HALF_LOG_2_PI = Math.log(2 * Math.PI) / 2;
    private static final Curve LOG = new Curve(Math::log);
    private static final Curve LOG_ODDS = new Curve(rate -> rate + Math.log(-Math.expm1(-rate)));
    private static final Curve MEETINGS = new Curve(rate -> rate / -Math.expm1(-rate));

    private final Census census;
    private final double saturation;
    private final double backgroundShare;
    private final double backgroundDensity;
    private final double naming;
    private final double[] ofMembershipCount = new double[MAX_MEMBERSHIPS + 2];
    private final double[][] bestFurther = new double[MAX_MEMBERSHIPS][];
    private final double[] ofOctave = new double[Integer.SIZE + 1];
    private final double[] ofJoining = new double[TABULATED_SIZES];

    /**
     * The price of overlap.
     *
     * @param overlapPenalty each membership after a node's first costs this many times what naming a community costs
     * @param allowance what is taken off that from the third on, in nats
     */
    @Internal
    public record Terms(double overlapPenalty, double allowance) {
        public static final Terms NEUTRAL = new Terms(1, 0);
    }

    /**
     * @param saturation 1 where an edge only says that its ends met, and lower the more its weight counts the meetings
     * @param backgroundShare the share of the edges that fall between any two nodes, in proportion to their volumes
     */
    Objective(Census census, double saturation, double backgroundShare, Terms terms) {
        this.census = census;
        this.saturation = saturation;
        this.backgroundShare = backgroundShare;
        backgroundDensity = backgroundShare / Math.max(1, census.volume());
        double nodes = Math.max(1, census.nodes());
        naming = Blocks.namingShare(census.volume() / 2, nodes);
        double place = naming * Math.log(Math.max(nodes, (double) census.memberships()));
        double further = (terms.overlapPenalty() - naming) * Math.log(Math.max(2, census.communities()));
        for (int count = 0; count < ofMembershipCount.length; count++) {
            double share = census.nodesWith(count) / nodes + PSEUDO_NODES * Math.pow(PSEUDO_DECAY, Math.abs(count - 1));
            share = count == 1 ? Math.max(share, MIN_SINGLE) : share;
            ofMembershipCount[count] = count == 0
                    ? Math.log(Math.min(share, MAX_UNASSIGNED))
                    : Math.log(share)
                            + logFactorial(count)
                            - count * place
                            - (count - 1) * further
                            + Math.max(0, count - 2) * terms.allowance();
        }
        Arrays.setAll(bestFurther, this::bestAverages);
        Arrays.setAll(ofOctave, octave -> Math.log(census.communitiesAt(octave) + PSEUDO_COMMUNITIES) - octave * LOG_2);
        Arrays.setAll(ofJoining, size -> community(size + 1) - community(size));
    }

    Objective with(Terms terms) {
        return new Objective(census, saturation, backgroundShare, terms);
    }

    private double[] bestAverages(int count) {
        double[] best = new double[MAX_MEMBERSHIPS - count + 1];
        best[0] = Double.NEGATIVE_INFINITY;
        for (int more = 1; more < best.length; more++) {
            best[more] = Math.max(best[more - 1], (ofMembershipCount[count + more] - ofMembershipCount[count]) / more);
        }
        return best;
    }

    double backgroundDensity() {
        return backgroundDensity;
    }

    /** An edge's term: without weights, the log-odds that two nodes with this rate are linked. */
    public double edge(double weight, double rate) {
        double linked = LOG_ODDS.at(saturation * rate);
        return weight == 1 ? linked : linked + (weight - 1) * LOG.at(rate);
    }

    /** How often an edge's ends are expected to have met. Its causes share the meetings as they share the rate. */
    public double meetings(double weight, double rate) {
        return MEETINGS.at(saturation * rate) + (weight - 1);
    }

    /** A pair's weight, 0 if it is not linked, less the weight that is expected at this rate. */
    public double excess(double weight, double rate) {
        return ((weight == 0 ? 0 : meetings(weight, rate)) - rate) / MEETINGS.at(saturation * rate);
    }

    /** The sum of {@code t_u t_v} over a community's pairs, from the sums of its activities and of their squares. */
    public static double pairs(double activities, double squares) {
        return (Math.max(0, activities * activities - squares) + SELF_PAIR * squares) / 2;
    }

    /** A node's term: how common its number of communities is, and how well its activity suits that number. */
    public double node(int membershipCount, double activity, double volume) {
        double ratio = activity / usualActivity(membershipCount, volume);
        return ofMembershipCount[Math.min(membershipCount, MAX_MEMBERSHIPS + 1)]
                + ACTIVITY_FIRMNESS * (LOG.at(ratio) - ratio + 1);
    }

    /** The rise of {@link #node} with one more community, if the activity suits both numbers. */
    public double furtherMembership(int membershipCount) {
        return ofMembershipCount[membershipCount + 1] - ofMembershipCount[membershipCount];
    }

    /** The most that {@link #furtherMembership} gives on average for some more communities, up to this many. */
    public double bestFurther(int membershipCount, int more) {
        return bestFurther[membershipCount][Math.min(more, MAX_MEMBERSHIPS - membershipCount)];
    }

    /** Like {@link #furtherMembership(int)} where the activity stays as it is. */
    public double furtherMembership(int membershipCount, double activity, double volume) {
        int count = Math.min(membershipCount, MAX_MEMBERSHIPS);
        double misfit = membershipCount == 0 ? 0 : LOG.at(1 + 1.0 / membershipCount) - activity / volume;
        return (count < membershipCount ? 0 : furtherMembership(count)) + ACTIVITY_FIRMNESS * misfit;
    }

    /** The activity that best explains a node's meetings in its communities, which offer it {@code exposure} at 1. */
    public static double bestActivity(double meetings, double exposure, int membershipCount, double volume) {
        return (meetings + ACTIVITY_FIRMNESS) / (exposure + ACTIVITY_FIRMNESS / usualActivity(membershipCount, volume));
    }

    static double usualActivity(int membershipCount, double volume) {
        return volume / Math.max(1, membershipCount);
    }

    /** A community's term: its members could be named in any order, its size is more or less common, and it costs. */
    public double community(int size) {
        if (size == 0) {
            return 0;
        }
        double octaves = LOG.at(size) / LOG_2;
        int octave = (int) octaves;
        double commonness = ofOctave[octave] + (octaves - octave) * (ofOctave[octave + 1] - ofOctave[octave]);
        return naming * logFactorial(size) + commonness - COMMUNITY_COST;
    }

    /** The rise of {@link #community} when a community of this size gains a member. */
    public double joining(int size) {
        if (size < TABULATED_SIZES) {
            return ofJoining[size];
        }
        int octave = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(size);
        return naming * LOG.at(size + 1.0) + (ofOctave[octave + 1] - ofOctave[octave]) / (LOG_2 * (size + 0.5));
    }

    /**
     * The gain of multiplying a node's activity by a factor, were its communities to keep their shares of its edges.
     */
    public static double rescaling(double factor, double meetings, double expectedMeetings) {
        return meetings * LOG.at(factor) - (factor - 1) * expectedMeetings;
    }

    /** The logarithm, to four decimals, several times as fast. */
    public static double log(double x) {
        return LOG.at(x);
    }

    // Stirling's series, which is within 0.003 from 1 on.
    private static double logFactorial(int n) {
        return (n + 0.5) * Math.log(n) - n + HALF_LOG_2_PI + 1 / (12.0 * n);
    }
}
