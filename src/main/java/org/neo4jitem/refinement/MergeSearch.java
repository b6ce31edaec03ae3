package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntSets;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.Prefetch;

/**
 * Judges, on one thread, whether a community should merge into the larger one that it is most strongly linked to. Only
 * the smaller one's edges are read, so a giant costs nothing for each of the small ones around it.
 */
final class MergeSearch {
    static final int NONE = -1;
    private static final int SAMPLED_MEMBERS = 32;
    private static final int SAMPLED_EDGES = 32;
    /** A partner with less than this share of the community's edges is not worth the exact sum. */
    private static final double MIN_LINK = 0.04;

    /** Communities with fewer edges between them than this share of what chance gives stay apart, however small. */
    private static final double MIN_OF_CHANCE = 0.5;

    private final Mixture mixture;
    private final Graph graph;
    private final IntSets sets;
    private final Slots links;

    private final int[] sampledNodes = new int[SAMPLED_MEMBERS * SAMPLED_EDGES];
    private final double[] sampledWeights = new double[sampledNodes.length];
    private int sampleSize;

    private int small;
    private int large;
    private double smallRate;
    private double largeRate;
    private double mergedRate;
    /** The weight of the larger one's edges that the sum has not visited. */
    private double unvisited;
    /** The weight of the edges from the one to the other, a shared node counting as part of each. */
    private double between;

    MergeSearch(Mixture mixture, Arena arena) {
        this.mixture = mixture;
        graph = mixture.graph();
        sets = mixture.sets();
        links = new Slots(0, arena);
    }

    /** The larger community that this one is most strongly linked to, or {@link #NONE}. */
    int partner(int community, IntLists members) {
        links.clear();
        links.ensureKeys(mixture.communityLimit());
        int samples = Math.min(SAMPLED_MEMBERS, members.size(community));
        sampleSize = 0;
        mixture.prefetchMembers(members, community, 0);
        for (long i = 0; i < samples; i++) {
            sampleEdges(members.get(members.start(community) + i * members.size(community) / samples));
        }
        double sampledVolume = tallySample();
        int best = NONE;
        double bestScore = 0;
        for (int slot = 0; slot < links.size(); slot++) {
            int other = links.key(slot);
            double share = links.sum(slot) / sampledVolume;
            if (share >= MIN_LINK && isLarger(other, community)) {
                double score = share * FastLog.of(1 + share * 2 * graph.edgeCount() / mixture.volume(other));
                if (score > bestScore) {
                    best = other;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** What the members of both gain together by the merge. */
    double gain(int community, int partner, IntLists members, Prior prior) {
        small = community;
        large = partner;
        int shared = 0;
        double freedVolume = 0;
        double priors = prior.communityCost();
        for (long at = members.start(small), end = members.end(small); at < end; at++) {
            int node = members.get(at);
            if (sets.contains(node, large)) {
                int size = sets.size(node);
                shared++;
                freedVolume += graph.volume(node) * (2.0 / size - 1.0 / (size - 1));
                priors += prior.ofSetSize(size - 1) - prior.ofSetSize(size);
            }
        }
        priors += prior.ofAllMembers(mixture.size(small) + mixture.size(large) - shared)
                - prior.ofAllMembers(mixture.size(small))
                - prior.ofAllMembers(mixture.size(large));
        double likelihood = likelihoodChange(members, freedVolume);
        double byChance = mixture.volume(small) * mixture.volume(large) / (2.0 * graph.edgeCount());
        // An edge counts twice, as it does in the scores of its two ends.
        return between > MIN_OF_CHANCE * byChance ? 2 * likelihood + priors : 0;
    }

    private double likelihoodChange(IntLists members, double freedVolume) {
        double edgesPerVolume = (1 - mixture.background()) / 2;
        smallRate = mixture.rateWithin(mixture.volume(small));
        largeRate = mixture.rateWithin(mixture.volume(large));
        mergedRate = mixture.rateWithin(mixture.volume(small) + mixture.volume(large) - freedVolume);
        unvisited = edgesPerVolume * mixture.volume(large);
        between = 0;
        double change = 0;
        for (long at = members.start(small), end = members.end(small); at < end; at++) {
            change += changeAround(members.get(at));
        }
        // The volume that shared nodes free goes to their other communities, and thins those.
        return change + Math.max(0, unvisited) * Math.log(mergedRate / largeRate) - edgesPerVolume * freedVolume;
    }

    private double changeAround(int node) {
        boolean inBoth = sets.contains(node, large);
        graph.readAhead().setsAround(node, node + 1, sets);
        double change = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int other = graph.neighbour(arc);
            boolean inSmall = sets.contains(other, small);
            boolean inLarge = sets.contains(other, large);
            if (inBoth || inSmall || inLarge) {
                change += changeOfEdge(node, other, graph.weight(arc), inBoth, inSmall, inLarge);
            }
        }
        return change;
    }

    private double changeOfEdge(int node, int other, double weight, boolean inBoth, boolean inSmall, boolean inLarge) {
        double background = mixture.background();
        double before = mixture.sharedRate(node, other);
        int pairs = sets.size(node) * sets.size(other);
        int pairsAfter = (sets.size(node) - (inBoth ? 1 : 0)) * (sets.size(other) - (inSmall && inLarge ? 1 : 0));
        double once = inSmall ? weight / 2 : weight;
        double rates = before * pairs - (inSmall ? smallRate : 0) + (inSmall || inLarge ? mergedRate : 0);
        if (inLarge) {
            between += weight / pairs;
            if (inBoth) {
                rates -= largeRate;
                unvisited -= once * largeRate / pairs / (background + before);
            }
        }
        double after = rates > 0 ? rates / pairsAfter : 0;
        return once * FastLog.of((background + after) / (background + before));
    }

    // A node in s communities gives each a share 1/s of every edge; reading every s-th edge in full is as good.
    private void sampleEdges(int node) {
        int stride = Math.max(sets.size(node), (graph.degree(node) - 1) / SAMPLED_EDGES + 1);
        double share = (double) stride / sets.size(node);
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc += stride) {
            sampledNodes[sampleSize] = graph.neighbour(arc);
            sampledWeights[sampleSize++] = graph.weight(arc) * share;
        }
    }

    private double tallySample() {
        long prefetched = 0;
        for (int i = 0; i < sampleSize; i++) {
            prefetched += sets.sole(sampledNodes[i]);
        }
        for (int i = 0; i < sampleSize; i++) {
            prefetched += sets.size(sampledNodes[i]);
        }
        Prefetch.keep(prefetched);
        double volume = 0;
        for (int i = 0; i < sampleSize; i++) {
            int node = sampledNodes[i];
            volume += sampledWeights[i];
            sets.tally(node, sampledWeights[i] / Math.max(1, sets.size(node)), links);
        }
        return volume;
    }

    private boolean isLarger(int first, int second) {
        double difference = mixture.volume(first) - mixture.volume(second);
        return difference > 0 || (difference == 0 && first > second);
    }
}
