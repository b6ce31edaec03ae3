package org.neo4jitem.graph.numbers;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/**
 * Whether vectors have structure of their own. Nearest neighbours form patches even among random points, so the search
 * cannot tell. But only structure brings them nearer than they are once each axis is shuffled on its own.
 */
final class Clumping {
    private static final int SAMPLE = 400;
    /** The distance to the neighbour of this rank is compared. */
    private static final int RANK = 3;
    /** The least fall of the squared distances' logarithm, and the same in standard errors. */
    private static final double LEAST_FALL = 0.03;

    private static final double LEAST_ERRORS = 4;

    private Clumping() {}

    static boolean isIn(Vectors vectors, Arena arena, Workers workers) {
        int count = Math.min(SAMPLE, vectors.count());
        if (count <= RANK) {
            return false;
        }
        try (Arena scratch = arena.child()) {
            Vectors sample = new Vectors(vectors.dimensions(), scratch);
            Random random = new Random(0);
            for (long part = 0; part < count; part++) {
                int row = random.nextInt(
                        (int) (part * vectors.count() / count), (int) ((part + 1) * vectors.count() / count));
                sample.add(row, axis -> vectors.get(row, axis));
            }
            double[] real = reaches(sample, workers);
            for (int axis = 0; axis < sample.dimensions(); axis++) {
                int[] order = IntArrays.shuffle(IntStream.range(0, count).toArray(), random);
                for (int row = 0; row < count; row++) {
                    sample.set(row, axis, vectors.get(sample.node(order[row]), axis));
                }
            }
            double[] shuffled = reaches(sample, workers);
            double error = Math.sqrt((variance(real) + variance(shuffled)) / count);
            return mean(shuffled) - mean(real) > Math.max(LEAST_FALL, LEAST_ERRORS * error);
        }
    }

    private static double[] reaches(Vectors sample, Workers workers) {
        double[] reaches = new double[sample.count()];
        workers.forTasks(reaches.length, (worker, row) -> {
            float[] point = sample.row(row);
            double[] distances = new double[reaches.length];
            Arrays.setAll(distances, other -> sample.distance(other, point));
            Arrays.sort(distances);
            reaches[row] = StrictMath.log(distances[RANK] + Float.MIN_NORMAL);
        });
        return reaches;
    }

    private static double mean(double[] numbers) {
        return Arrays.stream(numbers).average().orElseThrow();
    }

    private static double variance(double[] numbers) {
        double mean = mean(numbers);
        return mean(Arrays.stream(numbers)
                .map(each -> (each - mean) * (each - mean))
                .toArray());
    }
}
