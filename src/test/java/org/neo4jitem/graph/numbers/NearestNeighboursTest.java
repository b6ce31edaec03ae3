package org.neo4jitem.graph.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

class NearestNeighboursTest {
    private static final int WANTED = 8;

    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);

    @AfterEach
    void close() {
        arena.close();
    }

    @Test
    void fewRowsGetTheExactNeighbours() {
        Vectors vectors = random(200, 12);
        int[][] found = nearest(vectors, 2);
        IntStream.range(0, 200).forEach(row -> assertThat(found[row]).isEqualTo(exact(vectors, row)));
    }

    @Test
    void manyRowsGetNearlyAllOfThemAtAnyConcurrency() {
        Vectors vectors = random(2700, 12);
        int[][] found = nearest(vectors, 1);
        long hits = IntStream.range(0, 100)
                .flatMap(row -> IntStream.of(exact(vectors, row))
                        .filter(other -> IntStream.of(found[row]).anyMatch(each -> each == other)))
                .count();
        assertThat(hits).isGreaterThan(95 * WANTED);
        assertThat(nearest(vectors, 3)).isEqualTo(found);
    }

    @Test
    void equalRowsMakeNoHub() {
        Vectors vectors = new Vectors(1, arena);
        IntStream.range(0, 1000).forEach(row -> vectors.add(row, axis -> row % 2));
        int[][] found = nearest(vectors, 1);
        int[] chosen = new int[1000];
        for (int row = 0; row < 1000; row++) {
            for (int other : found[row]) {
                assertThat(other % 2).isEqualTo(row % 2);
                chosen[other]++;
            }
        }
        assertThat(Arrays.stream(chosen).max().orElseThrow()).isLessThan(4 * WANTED);
    }

    private Vectors random(int count, int dimensions) {
        Random random = new Random(count);
        Vectors vectors = new Vectors(dimensions, arena);
        IntStream.range(0, count).forEach(row -> vectors.add(row, axis -> random.nextGaussian()));
        return vectors;
    }

    private int[][] nearest(Vectors vectors, int threads) {
        try (Workers workers = new Workers(threads, Monitor.NONE)) {
            NearestNeighbours nearest = new NearestNeighbours(vectors, WANTED, arena, workers);
            return IntStream.range(0, vectors.count())
                    .mapToObj(row -> IntStream.range(0, WANTED)
                            .map(rank -> nearest.of(row, rank))
                            .toArray())
                    .toArray(int[][]::new);
        }
    }

    private static int[] exact(Vectors vectors, int row) {
        float[] point = vectors.row(row);
        double[] distances = IntStream.range(0, vectors.count())
                .mapToDouble(other -> vectors.distance(other, point))
                .toArray();
        return IntStream.range(0, vectors.count())
                .filter(other -> other != row)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> distances[other]))
                .limit(WANTED)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
