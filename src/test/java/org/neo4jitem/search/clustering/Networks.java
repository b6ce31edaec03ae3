package org.neo4jitem.search.clustering;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/** Small networks, given as symmetric matrices of weights. */
final class Networks {
    private Networks() {}

    /** Each pair is linked with a weight of 1, at the chance given for it. */
    static double[][] random(long seed, int size, ToDoubleBiFunction<Integer, Integer> chance) {
        SplittableRandom random = new SplittableRandom(seed);
        return weighted(size, (a, b) -> random.nextDouble() < chance.applyAsDouble(a, b) ? 1 : 0);
    }

    /** Asks once for each pair, with the higher node first. */
    static double[][] weighted(int size, ToDoubleBiFunction<Integer, Integer> weight) {
        double[][] weights = new double[size][size];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < a; b++) {
                weights[a][b] = weight.applyAsDouble(a, b);
                weights[b][a] = weights[a][b];
            }
        }
        return weights;
    }

    static Network of(double[][] weights, double resolution, Arena arena, Workers workers) {
        ListBuilder.Source links = (worker, node, out) -> {
            for (int other = 0; other < weights.length; other++) {
                if (weights[node][other] > 0) {
                    out.add(other);
                    out.addFloat(weights[node][other]);
                }
            }
        };
        return Network.of(ListBuilder.build(weights.length, arena, workers, links), resolution, arena, workers);
    }

    static List<Integer> parts(Partition partition) {
        return IntStream.range(0, (int) partition.parts().length())
                .mapToObj(partition::of)
                .toList();
    }

    /** The parts of nodes that come in consecutive groups of one size. */
    static List<Integer> consecutive(int size, int groupSize) {
        return IntStream.range(0, size).mapToObj(node -> node / groupSize).toList();
    }

    /** By its definition, pair by pair. */
    static double modularity(double[][] weights, List<Integer> parts) {
        double[] volumes = Arrays.stream(weights)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double total = Arrays.stream(volumes).sum();
        double sum = 0;
        for (int a = 0; a < weights.length; a++) {
            for (int b = 0; b < weights.length; b++) {
                sum += parts.get(a).equals(parts.get(b)) ? weights[a][b] - volumes[a] * volumes[b] / total : 0;
            }
        }
        return sum / total;
    }
}
