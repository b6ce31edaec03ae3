package org.neo4jitem.benchmark.recommend;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4jitem.benchmark.input.TypedGraph;

/** The peers, which see only the predicted type. Each gives a source a score for every node, exactly. */
final class Recommenders {
    /** EASE inverts a matrix of all sources or of all targets, whichever is smaller, up to this size. */
    private static final int MOST_INVERTED = 4000;

    private final int[][] targets;
    private final int[][] sources;

    /** A source's scores, by node. */
    @FunctionalInterface
    interface Scores {
        double[] of(int source);
    }

    Recommenders(TypedGraph graph, String type) {
        List<TypedGraph.Link> links = graph.links().stream()
                .filter(link -> link.type().equals(type))
                .distinct()
                .toList();
        targets = lists(graph.nodes().size(), links, TypedGraph.Link::source, TypedGraph.Link::target);
        sources = lists(graph.nodes().size(), links, TypedGraph.Link::target, TypedGraph.Link::source);
    }

    /** The best targets that a source does not have. */
    IntList best(int source, Scores scores) {
        double[] values = scores.of(source);
        IntStream.of(targets[source]).forEach(had -> values[had] = Double.NEGATIVE_INFINITY);
        IntList best = new IntArrayList();
        for (int node = 0; node < values.length; node++) {
            int place = best.size();
            while (place > 0 && values[best.getInt(place - 1)] < values[node]) {
                place--;
            }
            if (place < Split.BEST && sources[node].length > 0 && values[node] > Double.NEGATIVE_INFINITY) {
                best.add(place, node);
                best.size(Math.min(Split.BEST, best.size()));
            }
        }
        return best;
    }

    Scores popularity() {
        return source -> Stream.of(sources).mapToDouble(list -> list.length).toArray();
    }

    /** A random walk of three steps, over a power of the target's degree (Paudel et al. 2016). */
    Scores rp3beta(double beta) {
        double[] damping = Stream.of(sources)
                .mapToDouble(list -> Math.pow(Math.max(1, list.length), -beta))
                .toArray();
        return source -> {
            double[] start = new double[targets.length];
            start[source] = 1;
            double[] scores = step(step(step(start, targets), sources), targets);
            Arrays.setAll(scores, node -> scores[node] * damping[node]);
            return scores;
        };
    }

    boolean canInvert() {
        return Math.min(linked(sources).length, linked(targets).length) <= MOST_INVERTED;
    }

    /**
     * The ridge regression of each target on all others (Steck 2019). With links X and P the inverse of X'X plus the
     * ridge, an unlinked pair scores minus its element of XP, over its target's element of P's diagonal.
     */
    Scores ease(double ridge) {
        return linked(sources).length <= linked(targets).length ? easeByTargets(ridge) : easeBySources(ridge);
    }

    Scores easeByTargets(double ridge) {
        int[] nodes = linked(sources);
        double[][] inverse = invertedProducts(nodes, targets, ridge);
        return source -> {
            double[] scores = new double[sources.length];
            for (int had : targets[source]) {
                double[] row = inverse[Arrays.binarySearch(nodes, had)];
                for (int i = 0; i < nodes.length; i++) {
                    scores[nodes[i]] -= row[i] / inverse[i][i];
                }
            }
            return scores;
        };
    }

    /** The same, since XP is QX where Q is the inverse of XX' plus the ridge. */
    Scores easeBySources(double ridge) {
        int[] nodes = linked(targets);
        double[][] inverse = invertedProducts(nodes, sources, ridge);
        int[][] places = Stream.of(sources).map(list -> places(list, nodes)).toArray(int[][]::new);
        double[] diagonal = Stream.of(places)
                .mapToDouble(list -> (1
                                - IntStream.of(list)
                                        .mapToDouble(i -> sum(inverse[i], list))
                                        .sum())
                        / ridge)
                .toArray();
        return source -> {
            int place = Arrays.binarySearch(nodes, source);
            double[] scores = new double[sources.length];
            Arrays.setAll(scores, node -> place < 0 ? 0 : -sum(inverse[place], places[node]) / diagonal[node]);
            return scores;
        };
    }

    /** Of the matrix that counts the lists which two nodes are both in, by Gauss-Jordan elimination in place. */
    private static double[][] invertedProducts(int[] nodes, int[][] lists, double ridge) {
        double[][] matrix = new double[nodes.length][nodes.length];
        for (int[] list : lists) {
            int[] places = places(list, nodes);
            IntStream.of(places).forEach(i -> IntStream.of(places).forEach(j -> matrix[i][j]++));
        }
        for (int pivot = 0; pivot < nodes.length; pivot++) {
            double[] own = matrix[pivot];
            double divisor = own[pivot] + ridge;
            own[pivot] = 1;
            Arrays.setAll(own, i -> own[i] / divisor);
            for (double[] row : matrix) {
                if (row != own) {
                    double factor = row[pivot];
                    row[pivot] = 0;
                    subtract(row, factor, own);
                }
            }
        }
        return matrix;
    }

    private static void subtract(double[] row, double factor, double[] other) {
        for (int i = 0; i < row.length; i++) {
            row[i] -= factor * other[i];
        }
    }

    private static double sum(double[] values, int[] places) {
        double sum = 0;
        for (int place : places) {
            sum += values[place];
        }
        return sum;
    }

    private static double[] step(double[] amounts, int[][] lists) {
        double[] arrived = new double[amounts.length];
        for (int node = 0; node < amounts.length; node++) {
            if (amounts[node] > 0) {
                for (int other : lists[node]) {
                    arrived[other] += amounts[node] / lists[node].length;
                }
            }
        }
        return arrived;
    }

    private static int[] places(int[] list, int[] nodes) {
        return IntStream.of(list).map(node -> Arrays.binarySearch(nodes, node)).toArray();
    }

    private static int[] linked(int[][] lists) {
        return IntStream.range(0, lists.length)
                .filter(node -> lists[node].length > 0)
                .toArray();
    }

    private static int[][] lists(
            int nodeCount,
            List<TypedGraph.Link> links,
            ToIntFunction<TypedGraph.Link> from,
            ToIntFunction<TypedGraph.Link> to) {
        IntList[] lists = Stream.generate(IntArrayList::new).limit(nodeCount).toArray(IntList[]::new);
        links.forEach(link -> lists[from.applyAsInt(link)].add(to.applyAsInt(link)));
        return Stream.of(lists).map(IntList::toIntArray).toArray(int[][]::new);
    }
}
