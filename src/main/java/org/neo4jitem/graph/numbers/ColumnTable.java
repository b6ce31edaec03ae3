package org.neo4jitem.graph.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/**
 * Columns that mostly the same nodes have, which together place those nodes in one space. Each column that says nothing
 * would blur the distances there, so a column counts only if it goes with another, or with something else.
 */
final class ColumnTable {
    /** Columns are compared on about this many nodes. */
    private static final int SAMPLE = 4000;
    /** The chance that any two columns of a random table are taken to go together is about e to minus this. */
    private static final double SURPRISE = 7;
    /** However many nodes prove it, a column must account for this share of another's variance. */
    private static final double LEAST_SHARE = 0.02;

    private final List<RankScores> columns;
    private final int nodeCount;
    private final double[][] correlations;
    private final boolean[] related;

    ColumnTable(List<RankScores> columns, int nodeCount, Workers workers) {
        this.columns = columns;
        this.nodeCount = nodeCount;
        correlations = new double[columns.size()][columns.size()];
        related = new boolean[columns.size()];
        workers.forTasks(columns.size(), (worker, column) -> compare(column));
    }

    /** The columns that go with another one, or pass a test. */
    List<RankScores> telling(Predicate<RankScores> test) {
        return IntStream.range(0, related.length)
                .filter(column -> related[column] || test.test(columns.get(column)))
                .mapToObj(columns::get)
                .toList();
    }

    /** A row for each node that has any of some columns. A missing score is told by the best correlated column. */
    Vectors vectors(List<RankScores> chosen, Arena arena, Workers workers) {
        int[] axes = chosen.stream().mapToInt(columns::indexOf).toArray();
        Vectors vectors = new Vectors(axes.length, arena);
        for (int each = 0; each < nodeCount; each++) {
            workers.checkNowAndThen(each);
            int node = each;
            if (chosen.stream().anyMatch(scores -> scores.column().has(node))) {
                vectors.add(node, axis -> score(axes[axis], node));
            }
        }
        return vectors;
    }

    private double score(int column, int node) {
        if (columns.get(column).column().has(node)) {
            return columns.get(column).of(node);
        }
        double best = 0;
        double score = 0;
        for (int other = 0; other < related.length; other++) {
            double correlation = correlations[column][other];
            if (Math.abs(correlation) > best && columns.get(other).column().has(node)) {
                best = Math.abs(correlation);
                score = correlation * columns.get(other).of(node);
            }
        }
        return score;
    }

    /** The scores' squares are correlated too, which finds what is high at both ends of another column. */
    private void compare(int column) {
        RankScores own = columns.get(column);
        int stride = own.column().count() / SAMPLE + 1;
        for (int other = 0; other < related.length; other++) {
            RankScores partner = columns.get(other);
            int[] nodes = IntStream.iterate(0, rank -> rank < own.column().count(), rank -> rank + stride)
                    .map(own.column()::holder)
                    .filter(partner.column()::has)
                    .toArray();
            double[][] first = powers(own, nodes);
            double[][] second = powers(partner, nodes);
            correlations[column][other] = dot(first[0], second[0]);
            double share = Arrays.stream(first)
                    .flatMapToDouble(a -> Arrays.stream(second).mapToDouble(b -> dot(a, b) * dot(a, b)))
                    .max()
                    .orElseThrow();
            double surprise = -nodes.length / 2.0 * Math.log1p(-Math.min(1, share));
            related[column] |=
                    other != column && share > LEAST_SHARE && surprise > SURPRISE + 2 * Math.log(related.length) - 1;
        }
    }

    private static double[][] powers(RankScores scores, int[] nodes) {
        double[] plain = Arrays.stream(nodes).mapToDouble(scores::of).toArray();
        return new double[][] {
            unit(plain), unit(Arrays.stream(plain).map(score -> score * score).toArray())
        };
    }

    private static double[] unit(double[] numbers) {
        double mean = Arrays.stream(numbers).average().orElse(0);
        double[] centred = Arrays.stream(numbers).map(number -> number - mean).toArray();
        double length = Math.sqrt(dot(centred, centred));
        return Arrays.stream(centred)
                .map(number -> length < 1e-4 ? 0 : number / length)
                .toArray();
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
