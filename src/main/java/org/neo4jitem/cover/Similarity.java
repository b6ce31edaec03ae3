package org.neo4jitem.cover;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.parallel.Monitor;

/**
 * How alike two covers are; each score runs from 0 to 1. The nodes are those in either cover, and only communities that
 * intersect are matched.
 *
 * @param nmi the overlapping normalised mutual information of Lancichinetti, Fortunato and Kertész (2009)
 * @param nmiMax that of McDaid, Greene and Hurley (2011), normalised by the larger entropy
 * @param f1 the mean, over both directions, of the mean F1 of each community's best match
 */
@PublicApi
public record Similarity(double nmi, double nmiMax, double f1) {
    /** One cover seen from the other. */
    private record Direction(double entropy, double unexplained, double meanUnexplainedShare, double meanF1) {}

    /** Scores two covers. Repeats within a community, and empty communities, are ignored. */
    public static Similarity of(int[][] first, int[][] second) {
        return of(first, second, Monitor.NONE);
    }

    /** Scores two covers under a monitor that can stop the work. */
    public static Similarity of(int[][] first, int[][] second, Monitor monitor) {
        int[][] a = cleaned(first);
        int[][] b = cleaned(second);
        if (a.length == 0 || b.length == 0) {
            double score = a.length == b.length ? 1 : 0;
            return new Similarity(score, score, score);
        }
        Int2ObjectMap<IntList> inA = communitiesByNode(a);
        Int2ObjectMap<IntList> inB = communitiesByNode(b);
        IntSet nodes = new IntOpenHashSet(inA.keySet());
        nodes.addAll(inB.keySet());
        Direction ab = match(a, b, inB, nodes.size(), monitor);
        Direction ba = match(b, a, inA, nodes.size(), monitor);
        double mutual = (ab.entropy() - ab.unexplained() + ba.entropy() - ba.unexplained()) / 2;
        double largest = Math.max(ab.entropy(), ba.entropy());
        return new Similarity(
                clamp(1 - (ab.meanUnexplainedShare() + ba.meanUnexplainedShare()) / 2),
                largest == 0 ? 1 : clamp(mutual / largest),
                (ab.meanF1() + ba.meanF1()) / 2);
    }

    private static Direction match(int[][] own, int[][] others, Int2ObjectMap<IntList> index, int n, Monitor monitor) {
        double entropies = 0;
        double unexplained = 0;
        double shares = 0;
        double f1s = 0;
        for (int[] community : own) {
            monitor.check();
            double entropy = h(community.length, n) + h(n - community.length, n);
            double least = entropy;
            double bestF1 = 0;
            for (Int2IntMap.Entry overlap : overlaps(community, index).int2IntEntrySet()) {
                int otherSize = others[overlap.getIntKey()].length;
                least = Math.min(least, conditionalEntropy(community.length, otherSize, overlap.getIntValue(), n));
                bestF1 = Math.max(bestF1, 2.0 * overlap.getIntValue() / ((double) community.length + otherSize));
            }
            entropies += entropy;
            unexplained += least;
            // A community of all nodes has no entropy: it counts as explained only by its twin.
            shares += entropy > 0 ? least / entropy : bestF1 == 1 ? 0 : 1;
            f1s += bestF1;
        }
        return new Direction(entropies, unexplained, shares / own.length, f1s / own.length);
    }

    /** H(own | other), or infinity where the other resembles the complement more than the community. */
    private static double conditionalEntropy(int size, int otherSize, int shared, int n) {
        double agreeing = h(shared, n) + h(n - size - otherSize + shared, n);
        double differing = h(size - shared, n) + h(otherSize - shared, n);
        return agreeing < differing
                ? Double.POSITIVE_INFINITY
                : agreeing + differing - (h(otherSize, n) + h(n - otherSize, n));
    }

    private static double h(int count, int n) {
        return count == 0 ? 0 : -count * Math.log((double) count / n);
    }

    private static double clamp(double score) {
        return Math.max(0, Math.min(1, score));
    }

    private static Int2IntMap overlaps(int[] community, Int2ObjectMap<IntList> index) {
        Int2IntOpenHashMap shared = new Int2IntOpenHashMap();
        for (int node : community) {
            IntList others = index.getOrDefault(node, IntLists.EMPTY_LIST);
            for (int i = 0; i < others.size(); i++) {
                shared.addTo(others.getInt(i), 1);
            }
        }
        return shared;
    }

    private static Int2ObjectMap<IntList> communitiesByNode(int[][] cover) {
        Int2ObjectMap<IntList> index = new Int2ObjectOpenHashMap<>();
        for (int community = 0; community < cover.length; community++) {
            for (int node : cover[community]) {
                index.computeIfAbsent(node, unused -> new IntArrayList(1)).add(community);
            }
        }
        return index;
    }

    private static int[][] cleaned(int[][] cover) {
        return Arrays.stream(cover)
                .filter(community -> community.length > 0)
                .map(community -> new IntOpenHashSet(community).toIntArray())
                .toArray(int[][]::new);
    }
}
