package org.neo4jitem.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** The three fits behind a prediction agree with their definitions, worked out with dense arrays of doubles. */
class PlainFitsTest {
    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(2, Monitor.NONE);
    private final SplittableRandom random = new SplittableRandom(1);

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    /**
     * Three steps of conjugate gradients solve a regression on up to three targets. On more, they give the best weights
     * among the combinations of b, Ab and AAb, where Aw = b are the regression's equations.
     */
    @ParameterizedTest(name = "on {0} targets, in {1} parts")
    @CsvSource({"1,1", "3,2", "12,1", "12,3"})
    void theCompanionsWeightsAreThoseOfARidgeRegression(int predictors, int parts) {
        int targets = 24;
        double[][] has = purchases(4, targets / 4, 60, 0.6, 0.15);
        Arrays.stream(has).forEach(row -> Arrays.setAll(row, target -> row[target] * random.nextInt(1, 6)));
        Graph graph = graphOf(has);
        Arcs forward = arcsOf(graph);
        for (int source = 0; source < has.length; source++) {
            for (long arc = forward.first(targets + source); arc < forward.end(targets + source); arc++) {
                has[source][forward.neighbour(arc)] = forward.weight(arc);
            }
        }
        IntLists lists = ListBuilder.build(
                parts * graph.nodeCount(),
                arena,
                workers,
                (worker, list, out) -> IntStream.range(0, list / parts < targets ? targets : 0)
                        .filter(companion -> companion % parts == list % parts)
                        .filter(companion -> Math.floorMod(list / parts - companion - 1, targets) < predictors)
                        .forEach(out::add));

        FloatArray weights =
                RidgeFit.weights(forward, new LocalityOrder(graph, arena, workers), lists, parts, arena, workers);

        double[][] columns = transposed(has);
        for (int companion = 0; companion < targets; companion++) {
            int[] used = IntStream.rangeClosed(companion + 1, companion + predictors)
                    .map(next -> next % targets)
                    .toArray();
            double[][] inputs =
                    IntStream.of(used).mapToObj(target -> columns[target]).toArray(double[][]::new);
            double[] expected = ridge(inputs, columns[companion]);
            for (int i = 0; i < predictors; i++) {
                assertThat((double) weights.get(lists.find(parts * used[i] + companion % parts, companion)))
                        .isCloseTo(expected[i], within(1e-4));
            }
        }
    }

    /** As many groups as patterns leave a wide gap in the spectrum, so three passes must come close to the limit. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void thePatternsProjectOntoTheLeadingEigenvectors(int step) {
        int rank = Patterns.RANKS[step];
        double[][] has = purchases(rank, 8, 30, 0.85, 0.01);
        int targets = has[0].length;
        Arcs forward = arcsOf(graphOf(has));

        Patterns patterns = new Patterns(forward, forward.reversed(arena, workers), arena, workers);

        double[] damping = Arrays.stream(transposed(has))
                .mapToDouble(column -> Math.pow(sum(column) + 1, -0.25))
                .toArray();
        double[][] damped = new double[has.length][targets];
        double[][] products = new double[targets][targets];
        for (int source = 0; source < has.length; source++) {
            for (int target = 0; target < targets; target++) {
                damped[source][target] = has[source][target] * damping[target];
            }
            for (int target = 0; target < targets; target++) {
                add(products[target], damped[source][target] / (sum(has[source]) + 1), damped[source]);
            }
        }
        double[][] eigenvectors = leadingEigenvectors(products, rank);
        float[] profile = patterns.newProfile();
        float[] found = new float[Patterns.RANKS.length + 1];
        double error = 0;
        double size = 0;
        for (int source = 0; source < has.length; source++) {
            double[] projected = times(transposed(eigenvectors), times(eigenvectors, damped[source]));
            patterns.project(targets + source, profile);
            for (int target = 0; target < targets; target++) {
                patterns.expect(profile, target, found, 0);
                double expected = Math.max(0, projected[target] / damping[target]);
                error += Math.pow(found[step] - expected, 2);
                size += expected * expected;
            }
        }
        assertThat(Math.sqrt(error / size)).isLessThan(0.02);
    }

    /** A link is known for one with the chance 0.09 / 0.19, and a normal prior holds each weight near its start. */
    @Test
    void theBlendHasTheLikeliestWeights() {
        Examples examples = new Examples(3, arena);
        examples.addAll(ListBuilder.build(1, arena, workers, (worker, list, out) -> {
            for (int example = 0; example < 600; example++) {
                float[] features = {random.nextInt(9), random.nextFloat(), random.nextInt(2)};
                boolean link = random.nextDouble() < features[0] * features[1] / 10;
                Examples.append(0, link ? 1 : -4, features, out);
            }
        }));
        Scales scales = new Scales(examples);
        Blend start = Blend.of(0, 0.1, 0);
        IntList all = IntArrayList.toList(IntStream.range(0, examples.count()));

        double[] fitted = weightsOf(start.fittedTo(examples, all, scales, workers), scales.size());

        double[] prior = weightsOf(start, scales.size());
        double[] likeliest = maximum(prior, weights -> {
            double total = 0;
            for (int i = 0; i < weights.length; i++) {
                total -= (i == weights.length - 1 ? 0.25 : 10) * Math.pow(weights[i] - prior[i], 2) / 2;
            }
            for (int example : all) {
                float[] inputs = scales.apply(examples.read(example, new float[3]), new float[weights.length]);
                double logOdds = IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * inputs[i])
                        .sum();
                double known = 0.09 / 0.19 / (1 + Math.exp(-logOdds));
                total +=
                        Math.abs(examples.weight(example)) * Math.log(examples.weight(example) > 0 ? known : 1 - known);
            }
            return total;
        });
        assertThat(fitted).containsExactly(likeliest, within(0.02));
        assertThat(fitted[0] - prior[0]).isGreaterThan(0.5);
    }

    /** For each source and target 1 or 0. Both come in groups, and link more often within those. */
    private double[][] purchases(int groups, int targetsEach, int sourcesEach, double inside, double between) {
        double[][] has = new double[groups * sourcesEach][groups * targetsEach];
        for (int source = 0; source < has.length; source++) {
            for (int target = 0; target < has[0].length; target++) {
                has[source][target] =
                        random.nextDouble() < (source % groups == target % groups ? inside : between) ? 1 : 0;
            }
        }
        return has;
    }

    /** The targets are the first nodes. */
    private Graph graphOf(double[][] has) {
        EdgeList edges = new EdgeList(arena);
        for (int source = 0; source < has.length; source++) {
            for (int target = 0; target < has[0].length; target++) {
                edges.add(has[0].length + source, target, has[source][target]);
            }
        }
        return GraphBuilder.weighted(has.length + has[0].length, List.of(edges), arena, workers);
    }

    private Arcs arcsOf(Graph graph) {
        return Arcs.of(PropertyGraph.of(graph), (link, node, other) -> other < node, arena, workers);
    }

    private static double[] ridge(double[][] inputs, double[] output) {
        double[][] equations = new double[inputs.length][];
        for (int i = 0; i < inputs.length; i++) {
            equations[i] = times(inputs, inputs[i]);
            equations[i][i] += 50;
        }
        double[] right = times(inputs, output);
        double[][] span = new double[Math.min(3, inputs.length)][];
        for (int i = 0; i < span.length; i++) {
            span[i] = i == 0 ? right.clone() : times(equations, span[i - 1]);
        }
        orthonormalise(span, vector -> times(equations, vector));
        return times(transposed(span), times(span, right));
    }

    private double[][] leadingEigenvectors(double[][] matrix, int count) {
        double[][] vectors = new double[count][];
        Arrays.setAll(vectors, any -> random.doubles(matrix.length, -1, 1).toArray());
        for (int round = 0; round < 20; round++) {
            Arrays.setAll(vectors, i -> times(matrix, vectors[i]));
            orthonormalise(vectors, vector -> vector);
        }
        return vectors;
    }

    /** By Gram and Schmidt, under the inner product of u and metric(v). */
    private static void orthonormalise(double[][] vectors, UnaryOperator<double[]> metric) {
        for (int i = 0; i < vectors.length; i++) {
            for (int earlier = 0; earlier < i; earlier++) {
                add(vectors[i], -dot(vectors[i], metric.apply(vectors[earlier])), vectors[earlier]);
            }
            double length = Math.sqrt(dot(vectors[i], metric.apply(vectors[i])));
            vectors[i] = Arrays.stream(vectors[i]).map(value -> value / length).toArray();
        }
    }

    /** Steps along one axis at a time, with ever smaller steps, and needs no derivative. */
    private static double[] maximum(double[] start, ToDoubleFunction<double[]> function) {
        double[] best = start;
        double highest = function.applyAsDouble(best);
        for (double step = 1; step > 1e-4; ) {
            double before = highest;
            for (int move = 0; move < 2 * start.length; move++) {
                double[] next = best.clone();
                next[move / 2] += move % 2 == 0 ? step : -step;
                double value = function.applyAsDouble(next);
                best = value > highest ? next : best;
                highest = Math.max(highest, value);
            }
            step = highest > before ? step : step / 2;
        }
        return best;
    }

    private static double[] weightsOf(Blend blend, int size) {
        double[] weights = new double[size];
        for (int i = 0; i < size; i++) {
            float[] unit = new float[size];
            unit[i] = 1;
            weights[i] = blend.logOdds(unit);
        }
        return weights;
    }

    private static double[][] transposed(double[][] matrix) {
        return IntStream.range(0, matrix[0].length)
                .mapToObj(column ->
                        Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray())
                .toArray(double[][]::new);
    }

    private static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
    }

    private static double dot(double[] a, double[] b) {
        double total = 0;
        for (int i = 0; i < a.length; i++) {
            total += a[i] * b[i];
        }
        return total;
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    private static void add(double[] sums, double factor, double[] values) {
        Arrays.setAll(sums, i -> sums[i] + factor * values[i]);
    }
}
