package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.IntList;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;

/** Scores a source's candidates, and writes down the best. For one thread. */
final class Ranking {
    /** A score never rounds to certainty. */
    private static final float HIGHEST = Math.nextDown(1f);

    private final Evidence evidence;
    private final Blends blends;
    private final int topK;
    private final Features features;
    private final Via via;
    private final Best best = new Best();
    private final float[] inputs;

    Ranking(Evidence evidence, Blends blends, int topK, Arena arena) {
        this.evidence = evidence;
        this.blends = blends;
        this.topK = topK;
        features = new Features(evidence, topK, arena);
        via = new Via(evidence, features.candidates().likedWalks(), arena);
        inputs = blends.newInputs();
    }

    /** Appends for each prediction its target, score, community, common neighbours and supporters, or -1 for none. */
    void append(int source, IntVector out) {
        if (!evidence.relation().kinds().canBeSource(source)) {
            return;
        }
        features.from(source);
        LikelyTargets candidates = features.candidates();
        best.start(topK);
        for (int i = 0; i < candidates.count(); i++) {
            float score = (float) score(source, candidates.node(i));
            best.offer(candidates.node(i), Math.max(Float.MIN_NORMAL, Math.min(HIGHEST, score)));
        }
        via.from(source);
        for (int rank = 0, count = best.finishInOrder(); rank < count; rank++) {
            int target = best.item(rank);
            IntList supporters = via.to(target);
            out.add(target);
            out.addFloat(best.score(rank));
            out.add(features.community(target));
            out.add(via.commonNeighbours());
            for (int i = 0; i < Via.MOST; i++) {
                out.add(i < supporters.size() ? supporters.getInt(i) : -1);
            }
        }
    }

    /** A source of which nothing is known is taken for a typical one, so that popularity alone ranks its targets. */
    private double score(int source, int target) {
        return evidence.relation().graph().graph().degree(source) == 0
                ? evidence.eligible().popularity(source, target) / Hiding.ONE_IN
                : Blend.chance(blends.logOdds(features.caseOf(target), features.of(target), inputs));
    }
}
