package org.neo4jitem.benchmark.quality;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The paper's second experiment, after Lee and Cunningham: good communities let a classifier infer an attribute that
 * it is not shown. The classifier is L2-regularised logistic regression (C = 1) with a 0-or-1 feature for each
 * community. Accuracy is the mean of three seeded ten-fold cross-validations, whose folds all methods share.
 */
final class AttributeInference {
    private static final int FOLDS = 10;
    private static final int REPEATS = 3;
    private static final double COST = 1;
    private static final double TOLERANCE = 0.001;
    private static final Feature INTERCEPT = new FeatureNode(1, 1);

    private record Example(int node, int value) {}

    private final int[][] nodesByValue;
    private final List<Example> examples = new ArrayList<>();

    /** Nodes that the truth leaves out have no known value, and take no part. */
    AttributeInference(int[][] nodesByValue) {
        this.nodesByValue = nodesByValue;
        for (int value = 0; value < nodesByValue.length; value++) {
            for (int node : nodesByValue[value]) {
                examples.add(new Example(node, value));
            }
        }
        Linear.disableDebugOutput();
    }

    /** Whether a truth can be an attribute: it gives no node two values, and has a node for each fold. */
    static boolean suits(int[][] truth) {
        int[] nodes = Arrays.stream(truth).flatMapToInt(Arrays::stream).toArray();
        return nodes.length >= FOLDS && Arrays.stream(nodes).distinct().count() == nodes.length;
    }

    /** The accuracy of always answering with the commonest value. */
    double majorityShare() {
        return Arrays.stream(nodesByValue)
                        .mapToDouble(nodes -> nodes.length)
                        .max()
                        .orElseThrow()
                / examples.size();
    }

    double accuracy(int[][] communities) {
        Map<Integer, Feature[]> features = features(communities);
        long correct = 0;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            List<Example> shuffled = new ArrayList<>(examples);
            Collections.shuffle(shuffled, new Random(repeat));
            for (int fold = 0; fold < FOLDS; fold++) {
                List<Example> training = new ArrayList<>(shuffled);
                int from = fold * shuffled.size() / FOLDS;
                int to = (fold + 1) * shuffled.size() / FOLDS;
                training.subList(from, to).clear();
                Model model = train(training, features, communities.length + 1);
                correct += shuffled.subList(from, to).stream()
                        .filter(held -> Linear.predict(model, features.get(held.node())) == held.value())
                        .count();
            }
        }
        return (double) correct / (REPEATS * examples.size());
    }

    private Map<Integer, Feature[]> features(int[][] communities) {
        Map<Integer, List<Feature>> lists = new HashMap<>();
        examples.forEach(example -> lists.put(example.node(), new ArrayList<>(List.of(INTERCEPT))));
        for (int community = 0; community < communities.length; community++) {
            Feature member = new FeatureNode(INTERCEPT.getIndex() + 1 + community, 1);
            IntStream.of(communities[community])
                    .distinct()
                    .filter(lists::containsKey)
                    .forEach(node -> lists.get(node).add(member));
        }
        Map<Integer, Feature[]> features = new HashMap<>();
        lists.forEach((node, list) -> features.put(node, list.toArray(Feature[]::new)));
        return features;
    }

    private static Model train(List<Example> training, Map<Integer, Feature[]> features, int featureCount) {
        Problem problem = new Problem();
        problem.l = training.size();
        problem.n = featureCount;
        problem.x =
                training.stream().map(example -> features.get(example.node())).toArray(Feature[][]::new);
        problem.y = training.stream().mapToDouble(Example::value).toArray();
        return Linear.train(problem, new Parameter(SolverType.L2R_LR, COST, TOLERANCE));
    }
}
