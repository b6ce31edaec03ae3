package org.neo4jitem.prediction;

import org.neo4jitem.memory.Arena;

/**
 * Describes the pair of a source and one of its {@link LikelyTargets} in the amounts that a {@link Blend} weighs. None
 * is negative, and none depends on which other candidates there are. For one thread.
 */
final class Features {
    private static final int SOURCE_DEGREE = 0;
    private static final int TARGET_DEGREE = 1;
    private static final int LIKENESS = 2;
    private static final int COMMUNITY_RATE = 3;
    private static final int SHARES_COMMUNITY = 4;
    private static final int ALLOCATION = 5;
    private static final int HAS_PATH = 6;
    private static final int PATHS = 7;
    private static final int CONTAINMENT = 8;
    private static final int JACCARD = 9;
    private static final int PEERS = 10;
    private static final int COMPANIONS = 11;
    private static final int INTRODUCTIONS = 12;
    private static final int TARGET_CLOSURE = 13;
    private static final int PATTERNS = 14;
    private static final int CLUES = PATTERNS + Patterns.RANKS.length + 1;

    // After a clue's channels.
    private static final int RESEMBLANCE = ClueWalks.PER_CLUE;
    private static final int CLUE_DEGREE = RESEMBLANCE + 1;
    private static final int PER_CLUE = CLUE_DEGREE + 1;

    // With weights, these come last. They are the same amounts again, along the links that are liked.
    private static final int LIKED_ALLOCATION = 0;
    private static final int LIKED_PEERS = 1;
    private static final int LIKED_COMPANIONS = 2;
    private static final int LIKED_VOLUME = 3;
    private static final int LIKED_PATTERNS = 4;
    private static final int LIKED = LIKED_PATTERNS + Patterns.RANKS.length + 1;

    private final Evidence evidence;
    private final LikelyTargets candidates;
    private final CommunityEvidence.Rates rates;
    private final float[] profile;
    private final float[] likedProfile;
    private final float[] values;
    private int source;

    Features(Evidence evidence, int topK, Arena arena) {
        this.evidence = evidence;
        candidates = new LikelyTargets(evidence, topK, arena);
        rates = evidence.communities().new Rates(arena);
        profile = evidence.links().patterns().newProfile();
        likedProfile = evidence.liked().patterns().newProfile();
        values = new float[count(evidence.clues().size(), evidence.relation().isWeighted())];
    }

    static int count(int clues, boolean weighted) {
        return CLUES + PER_CLUE * clues + (weighted ? LIKED : 0);
    }

    /** Where the blend starts, and what it keeps to on a graph too small to tell better. */
    static double[] usualWeights(int clues, boolean weighted) {
        double[] weights = new double[count(clues, weighted)];
        int liked = count(clues, false);
        for (int feature = CLUES; feature < liked; feature++) {
            weights[feature] = (feature - CLUES) % PER_CLUE == CLUE_DEGREE ? 0 : 0.3;
        }
        weights[COMMUNITY_RATE] = 0.4;
        weights[weighted ? liked + LIKED_ALLOCATION : ALLOCATION] = 0.7;
        weights[weighted ? liked + LIKED_PEERS : PEERS] = 0.4;
        weights[weighted ? liked + LIKED_VOLUME : TARGET_DEGREE] = 0.1;
        return weights;
    }

    LikelyTargets candidates() {
        return candidates;
    }

    /** Finds the node's candidates too. */
    void from(int node) {
        source = node;
        candidates.find(node);
        rates.from(node);
        evidence.links().patterns().project(node, profile);
        if (evidence.relation().isWeighted()) {
            evidence.liked().patterns().project(node, likedProfile);
        }
        values[SOURCE_DEGREE] = evidence.forward().degree(node);
        values[LIKENESS] = candidates.walks().likeness();
    }

    /** The shared community that adds most to the pair's rate, or -1. */
    int community(int target) {
        rates.to(target);
        return rates.strongest();
    }

    /** Valid until the next call. */
    float[] of(int target) {
        Reach reach = candidates.walks().reach();
        int slot = reach.slot(target);
        float degree = evidence.backward().degree(target);
        float paths = reach.sum(Walks.PATHS, slot);
        values[TARGET_DEGREE] = degree;
        values[COMMUNITY_RATE] = rates.to(target);
        values[SHARES_COMMUNITY] = rates.strongest() < 0 ? 0 : 1;
        values[ALLOCATION] = reach.sum(Walks.ALLOCATION, slot);
        values[HAS_PATH] = Math.min(1, paths);
        values[PATHS] = paths;
        // As odds, which go on rising where nearly all neighbours are shared.
        values[CONTAINMENT] = paths / (1 + Math.max(0, Math.min(values[SOURCE_DEGREE], degree) - paths));
        values[JACCARD] = paths / (1 + Math.max(0, values[SOURCE_DEGREE] + degree - 2 * paths));
        values[INTRODUCTIONS] = reach.sum(Walks.INTRODUCTIONS, slot);
        values[TARGET_CLOSURE] = evidence.closure().of(target);
        values[PEERS] = reach.sum(Walks.PEERS, slot);
        values[COMPANIONS] = Math.max(0, reach.sum(Walks.COMPANIONS, slot));
        evidence.links().patterns().expect(profile, target, values, PATTERNS);
        for (int clue = 0; clue < evidence.clues().size(); clue++) {
            describeClue(clue, target);
        }
        if (evidence.relation().isWeighted()) {
            describeLiking(target);
        }
        return values;
    }

    /** Pairs of one case share a blend: their kinds are the same, and so is which of the two has no link yet. */
    int caseOf(int target) {
        return Blends.caseOf(
                evidence.relation().kinds().pair(source, target),
                evidence.forward().degree(source) == 0,
                evidence.backward().degree(target) == 0);
    }

    private void describeLiking(int target) {
        Reach reach = candidates.likedWalks().reach();
        int first = values.length - LIKED;
        values[first + LIKED_ALLOCATION] = reach.sum(Walks.ALLOCATION, reach.slot(target));
        values[first + LIKED_PEERS] = reach.sum(Walks.PEERS, reach.slot(target));
        values[first + LIKED_COMPANIONS] = Math.max(0, reach.sum(Walks.COMPANIONS, reach.slot(target)));
        values[first + LIKED_VOLUME] = evidence.liked().backward().volume(target);
        evidence.liked().patterns().expect(likedProfile, target, values, first + LIKED_PATTERNS);
    }

    private void describeClue(int clue, int target) {
        Reach reach = candidates.clueWalks().reach();
        int first = CLUES + PER_CLUE * clue;
        for (int channel = 0; channel < ClueWalks.PER_CLUE; channel++) {
            values[first + channel] = reach.sum(ClueWalks.PER_CLUE * clue + channel, reach.slot(target));
        }
        values[first + RESEMBLANCE] = candidates.clueWalks().resemblance(clue, target);
        values[first + CLUE_DEGREE] = evidence.clues().get(clue).degree(target);
    }
}
