package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.neo4jitem.parallel.Workers;

/** A logistic regression on a pair's scaled {@link Features}: the chance that it is a missing link. */
final class Blend {
    /** How firmly each weight is drawn to that of the blend it starts from: the inverse of a prior variance. */
    private static final double FIRMNESS = 10;
    /** The same for the constant, which says how common links are. */
    private static final double CONSTANT_FIRMNESS = 0.25;

    private static final double USUAL_CONSTANT = -6;
    /**
     * A score supposes that the graph lacks a tenth of its links, and the rehearsal hides a tenth of the rest. So only
     * this share of the links that are missing there is known for links, and the others pass for none.
     */
    private static final double HIDDEN_SHARE = 0.09 / 0.19;

    private static final int MAX_STEPS = 25;
    /** No step moves a weight further, since Newton's method overshoots from afar. */
    private static final double LONGEST_STEP = 1;

    private static final double SETTLED = 0.02;
    private static final int PARTS = 4;

    private final double[] weights;

    private Blend(double[] weights) {
        this.weights = weights;
    }

    /** With a weight for each feature, and the usual constant. */
    static Blend of(double... ofFeatures) {
        double[] weights = Arrays.copyOf(ofFeatures, ofFeatures.length + 1);
        weights[ofFeatures.length] = USUAL_CONSTANT;
        return new Blend(weights);
    }

    /** The blend that fits some of the examples and keeps close to this one, by Newton's method. */
    Blend fittedTo(Examples examples, IntList chosen, Scales scales, Workers workers) {
        Blend fitted = new Blend(weights.clone());
        for (int step = 0; step < MAX_STEPS; step++) {
            double[][] system = fitted.newtonSystem(examples, chosen, scales, workers);
            for (int i = 0; i < weights.length; i++) {
                double firmness = i == weights.length - 1 ? CONSTANT_FIRMNESS : FIRMNESS;
                system[i][i] += firmness;
                system[i][weights.length] += firmness * (weights[i] - fitted.weights[i]);
            }
            double[] change = solve(system);
            double longest = Arrays.stream(change).map(Math::abs).max().orElseThrow();
            for (int i = 0; i < weights.length; i++) {
                fitted.weights[i] += change[i] * Math.min(1, LONGEST_STEP / longest);
            }
            if (longest < SETTLED) {
                break;
            }
        }
        return fitted;
    }

    double logOdds(float[] inputs) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * inputs[i];
        }
        return sum;
    }

    static double chance(double logOdds) {
        return HIDDEN_SHARE / (HIDDEN_SHARE + Math.exp(-logOdds));
    }

    /** The curvature's rows, each followed by the gradient's element. Summed in fixed parts, so as to round alike. */
    private double[][] newtonSystem(Examples examples, IntList chosen, Scales scales, Workers workers) {
        int size = weights.length;
        double[][][] parts = new double[PARTS][size][size + 1];
        workers.forTasks(PARTS, (worker, part) -> {
            float[] features = new float[examples.featureCount()];
            float[] inputs = new float[size];
            double[] row = new double[size + 1];
            for (int i = part; i < chosen.size(); i += PARTS) {
                scales.apply(examples.read(chosen.getInt(i), features), inputs);
                add(inputs, examples.weight(chosen.getInt(i)), row, parts[part]);
            }
        });
        for (int part = 1; part < PARTS; part++) {
            for (int i = 0; i < size; i++) {
                addRow(parts[0][i], 1, parts[part][i]);
            }
        }
        return parts[0];
    }

    private void add(float[] inputs, double weight, double[] row, double[][] system) {
        double missing = 1 / (1 + Math.exp(-logOdds(inputs)));
        double hidden = HIDDEN_SHARE * missing;
        double slope = (1 - missing) / (1 - hidden);
        for (int i = 0; i < inputs.length; i++) {
            row[i] = Math.abs(weight) * hidden * (1 - missing) * slope * inputs[i];
        }
        row[inputs.length] = (Math.max(0, weight) - Math.abs(weight) * hidden) * slope;
        for (int i = 0; i < inputs.length; i++) {
            if (inputs[i] != 0) {
                addRow(system[i], inputs[i], row);
            }
        }
    }

    private static void addRow(double[] sums, double factor, double[] row) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * row[i];
        }
    }

    // Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting.
    private static double[] solve(double[][] system) {
        int size = system.length;
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = 0; row < size; row++) {
                if (row != pivot) {
                    addRow(system[row], -system[row][pivot] / system[pivot][pivot], system[pivot]);
                }
            }
        }
        double[] solution = new double[size];
        Arrays.setAll(solution, i -> system[i][size] / system[i][i]);
        return solution;
    }
}
