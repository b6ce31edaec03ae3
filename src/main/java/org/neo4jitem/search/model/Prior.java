package org.neo4jitem.search.model;

import java.util.Arrays;

/**
 * How likely a cover is before the graph is seen. Every membership must be named, and a node's number of communities
 * and a community's size are each as likely as they are in the cover that the prior was fitted to. So four-cliques are
 * cheap in a town of families, and dear where chance makes the only ones.
 */
public final class Prior {
    /** An activity is drawn towards its node's volume for each community as firmly as this many edges would draw it. */
    private static final double ACTIVITY_FIRMNESS = 6;

    /** This share of imaginary nodes smooths the histogram of memberships; each further one is rarer by the decay. */
    private static final double PSEUDO_NODES = 0.03;

    private static final double PSEUDO_DECAY = 0.3;

    /** Belonging nowhere stays this unlikely at most, or a graph with weak structure would lose all its communities. */
    private static final double MAX_UNASSIGNED = 0.005;

    /**
     * The imaginary communities in each octave of sizes. With more, a chance triangle among large groups would stand.
     */
    private static final double PSEUDO_COMMUNITIES = 0.1;

    /** What having a community costs, in nats, beside naming its members: about the evidence of two or three edges. */
    private static final double COMMUNITY_COST = 9;

    /**
     * The share of its cost at which naming is charged is the mean degree over itself plus this. A node with few edges
     * could as well be in a rival community, and at full price no partition of a sparse graph is better than none.
     */
    private static final double DOUBTFUL_EDGES = 0.7;

    /**
     * Belief in one more membership is spread over many rivals, of which only one wins, so nodes in many communities
     * get too few. This much, in nats, can be allowed for that from the third on.
     */
    private static final double RIVALS_ALLOWANCE = 1.5;

    private static final int MOST = Objective.MAX_MEMBERSHIPS;
    private static final int TABULATED_SIZES = 256;
    private static final double LOG_2 = Math.log(2);
    private static final double HALF_LOG_2_PI = Math.log(2 * Math.PI) / 2;

    private final double naming;
    private final double constant;
    private final double[] ofMembershipCount = new double[MOST + 2];
    private final double[][] bestFurther = new double[MOST][];
    private final double[] ofOctave = new double[Integer.SIZE + 1];
    private final double[] ofJoining = new double[TABULATED_SIZES];

    /** Each membership after a node's first costs {@code overlapPenalty} times what naming a community costs. */
    Prior(Census census, Excerpt excerpt, double overlapPenalty, boolean forRivals) {
        double nodes = Math.max(1, census.nodes());
        naming = census.volume() / (census.volume() + nodes * DOUBTFUL_EDGES);
        double places = Math.max(nodes, (double) census.memberships());
        double place = naming * Math.log(places / excerpt.nodeShare());
        constant = naming * census.memberships() * (census.memberships() / places);
        double further = (overlapPenalty - naming) * Math.log(Math.max(2, census.communities() / excerpt.nodeShare()));
        for (int count = 0; count < ofMembershipCount.length; count++) {
            double share = census.nodesWith(count) / nodes + PSEUDO_NODES * Math.pow(PSEUDO_DECAY, Math.abs(count - 1));

            ofMembershipCount[count] = count == 0
                    ? Math.log(Math.min(share, MAX_UNASSIGNED))
                    : Math.log(share)
                            + logFactorial(count)
                            - count * place
                            - (count - 1) * further
                            + (forRivals ? Math.max(0, count - 2) * RIVALS_ALLOWANCE : 0);
        }
        Arrays.setAll(bestFurther, this::bestAverages);

        Arrays.setAll(
                ofOctave,
                octave -> Math.log(census.communitiesAt(octave) / excerpt.nodeShare() + PSEUDO_COMMUNITIES)
                        - octave * LOG_2);
        Arrays.setAll(ofJoining, size -> community(size + 1) - community(size));
    }

    private double[] bestAverages(int count) {
        double[] best = new double[MOST - count + 1];
        best[0] = Double.NEGATIVE_INFINITY;
        for (int more = 1; more < best.length; more++) {
            best[more] = Math.max(best[more - 1], (ofMembershipCount[count + more] - ofMembershipCount[count]) / more);
        }
        return best;
    }

    /**
     * What no single move changes: all memberships together cost {@code log N!}, which is less than {@code N log N}.
     */
    double constant() {
        return constant;
    }

    /** A node's term: how common its number of communities is, and how well its activity suits that number. */
    public double node(int membershipCount, double activity, double volume) {
        double ratio = activity / usualActivity(membershipCount, volume);
        return ofMembershipCount[Math.min(membershipCount, MOST + 1)]
                + ACTIVITY_FIRMNESS * (Objective.log(ratio) - ratio + 1);
    }

    /** The most that {@link #node} rises on average for each of some more communities, up to this many. */
    public double bestFurther(int membershipCount, int more) {
        return bestFurther[membershipCount][Math.min(more, MOST - membershipCount)];
    }

    /** The rise of {@link #node} with one more community, once the activity has come to suit the new number. */
    public double further(int membershipCount) {
        return membershipCount < MOST
                ? ofMembershipCount[membershipCount + 1] - ofMembershipCount[membershipCount]
                : Double.NEGATIVE_INFINITY;
    }

    /** The activity that best explains a node's meetings in its communities, which offer it {@code exposure} at 1. */
    public double bestActivity(double meetings, double exposure, int membershipCount, double volume) {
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
        double octaves = Objective.log(size) / LOG_2;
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
        return naming * Objective.log(size + 1.0) + (ofOctave[octave + 1] - ofOctave[octave]) / (LOG_2 * (size + 0.5));
    }

    // Stirling's series, which is within 0.003 from 1 on.
    private static double logFactorial(int n) {
        return (n + 0.5) * Objective.log(n) - n + HALF_LOG_2_PI + 1 / (12.0 * n);
    }
}
