package org.neo4jitem.search.model;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The prior as the documentation states it, fitted to one cover and worked out slowly. It calls none of the source. */
final class PlainPrior {
    private final List<Integer> counts;
    private final List<Integer> sizes;
    private final double naming;
    private final double penalty;
    private final double allowance;

    /** From each node's number of communities, each community's size, and the nodes' mean volume. */
    PlainPrior(List<Integer> counts, List<Integer> sizes, double meanVolume, double penalty, boolean forRivals) {
        this.counts = counts;
        this.sizes = sizes;
        this.penalty = penalty;
        naming = meanVolume / (meanVolume + 0.7);
        allowance = forRivals ? 1.5 : 0;
    }

    double ofCount(int count) {
        double share = (double) Collections.frequency(counts, count) / counts.size()
                + 0.03 * Math.pow(0.3, Math.abs(count - 1));
        if (count == 0) {
            return Math.log(Math.min(share, 0.005));
        }
        int places =
                Math.max(counts.size(), counts.stream().mapToInt(each -> each).sum());
        return Math.log(share)
                + logFactorial(count)
                - count * naming * Math.log(places)
                - (count - 1) * (penalty - naming) * Math.log(Math.max(2, sizes.size()))
                + Math.max(0, count - 2) * allowance;
    }

    static double ofActivity(int count, double activity, double volume) {
        double ratio = activity * Math.max(1, count) / volume;
        return 6 * (Math.log(ratio) - ratio + 1);
    }

    double ofSize(int size) {
        double octaves = Math.log(size) / Math.log(2);
        int below = (int) octaves;
        double commonness = (below + 1 - octaves) * ofOctave(below) + (octaves - below) * ofOctave(below + 1);
        return naming * logFactorial(size) + commonness - 9;
    }

    private double ofOctave(int octave) {
        double near = sizes.stream()
                .filter(size -> size >= 3)
                .mapToDouble(size -> Math.max(0, 1 - Math.abs(Math.log(size) / Math.log(2) - octave)))
                .sum();
        return Math.log((near + 0.1) / Math.pow(2, octave));
    }

    private static double logFactorial(int n) {
        return IntStream.rangeClosed(1, n).mapToDouble(Math::log).sum();
    }
}
