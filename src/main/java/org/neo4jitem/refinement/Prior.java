package org.neo4jitem.refinement;

import static org.neo4jitem.refinement.Mixture.MAX_MEMBERSHIPS;

/**
 * How likely a set of communities is for a node before its edges are seen, as a logarithm: a term for the set's size,
 * learnt from the present cover, and a term for each community, which favours large ones.
 *
 * <p>Naming one of K communities costs about {@code log K}. Each membership after a node's first costs the overlap
 * penalty times that. Where a node may have only one, the penalty weighs that one, which favours large communities
 * more.
 */
final class Prior {
    private static final double MAX_UNASSIGNED = 0.001;
    private static final double PSEUDO_NODES = 0.05;
    private static final double PSEUDO_DECAY = 0.4;
    // The belief in a further membership is spread over many rival sets, so the single best set has too few.
    private static final double RIVALS_ALLOWANCE = 1;

    private final int maxSetSize;
    private final double sizeWeight;
    private final double logMemberships;
    private final double communityCost;
    private final double[] ofSetSize = new double[MAX_MEMBERSHIPS + 1];

    Prior(Mixture mixture, double overlapPenalty, int maxSetSize) {
        this.maxSetSize = maxSetSize;
        sizeWeight = maxSetSize == 1 ? overlapPenalty : 1;
        logMemberships = Math.log((double) Math.max(1, mixture.membershipCount()));
        double nodes = (double) mixture.linkedNodeCount();
        communityCost = Math.log(nodes);
        double total = 0;
        for (int size = 0; size <= MAX_MEMBERSHIPS; size++) {
            double pseudoCount = PSEUDO_NODES * nodes * Math.pow(PSEUDO_DECAY, Math.abs(size - 1));
            ofSetSize[size] = (double) mixture.nodesWithSetSize(size) + pseudoCount;
            total += ofSetSize[size];
        }
        double naming = Math.log(Math.max(2, mixture.liveCommunityCount()));
        ofSetSize[0] = Math.log(Math.min(MAX_UNASSIGNED, ofSetSize[0] / total)) - (sizeWeight - 1) * naming;
        double perFurther = RIVALS_ALLOWANCE - (overlapPenalty - 1) * naming;
        double logOrders = 0;
        for (int size = 1; size <= MAX_MEMBERSHIPS; size++) {
            logOrders += Math.log(size);
            ofSetSize[size] = Math.log(ofSetSize[size] / total) + logOrders + (size - 1) * perFurther;
        }
    }

    int maxSetSize() {
        return maxSetSize;
    }

    double ofSetSize(int size) {
        return ofSetSize[size];
    }

    /** The term for joining a community with this many other members. */
    double ofCommunity(int members) {
        return sizeWeight * (FastLog.of(Math.max(1, members)) - logMemberships);
    }

    /** The terms of all members of a community together, not weighted. */
    double ofAllMembers(int members) {
        return members * (Math.log(members) - logMemberships);
    }

    /** What a community must earn its members to be worth having. */
    double communityCost() {
        return communityCost;
    }
}
