package org.neo4jitem.benchmark.quality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Scores of single communities and memberships against known groups. Every group is ascending. */
final class MembershipScores {
    /** A membership with one of its columns, and whether it is right. */
    record Judged(double value, boolean right) {}

    private MembershipScores() {}

    static boolean contains(int[] group, int node) {
        return Arrays.binarySearch(group, node) >= 0;
    }

    static List<int[]> groupsOf(int node, int[][] groups) {
        return Stream.of(groups).filter(group -> contains(group, node)).toList();
    }

    static double f1(int[] group, int[] other) {
        return 2.0 * Arrays.stream(group).filter(node -> contains(other, node)).count() / (group.length + other.length);
    }

    /** The mean of how well the found match the known and the known the found, each at its best; 0 without any. */
    static double f1(List<int[]> found, List<int[]> known) {
        return (meanBest(found, known) + meanBest(known, found)) / 2;
    }

    /** The chance that a right membership has a higher value than a wrong one, a tie counting half. */
    static double areaUnderCurve(List<Judged> memberships) {
        List<Judged> sorted = memberships.stream()
                .sorted(Comparator.comparingDouble(Judged::value))
                .toList();
        double wins = 0;
        double wrongBelow = 0;
        for (int from = 0, to = 0; from < sorted.size(); from = to) {
            double right = 0;
            for (;
                    to < sorted.size()
                            && sorted.get(to).value() == sorted.get(from).value();
                    to++) {
                right += sorted.get(to).right() ? 1 : 0;
            }
            double wrong = to - from - right;
            wins += right * (wrongBelow + wrong / 2);
            wrongBelow += wrong;
        }
        return wins / (wrongBelow * (sorted.size() - wrongBelow));
    }

    private static double meanBest(List<int[]> groups, List<int[]> others) {
        return groups.stream()
                .mapToDouble(group -> others.stream()
                        .mapToDouble(other -> f1(group, other))
                        .max()
                        .orElse(0))
                .average()
                .orElse(0);
    }
}
