package org.neo4jitem.memory.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RanksTest {
    private static final float[] SCORES = {
        Float.NEGATIVE_INFINITY, -Float.MAX_VALUE, -2.5f, -1e-30f, 0, Float.MIN_NORMAL, 3, Float.POSITIVE_INFINITY
    };
    private static final int[] NUMBERS = {0, 1, 77, Integer.MAX_VALUE};

    @Test
    void theHigherScoreWinsAndThenTheLowerNumber() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            float score = SCORES[random.nextInt(SCORES.length)];
            float otherScore = SCORES[random.nextInt(SCORES.length)];
            int number = NUMBERS[random.nextInt(NUMBERS.length)];
            int other = NUMBERS[random.nextInt(NUMBERS.length)];
            int expected = score == otherScore ? Math.min(number, other) : score > otherScore ? number : other;

            assertThat(Ranks.number(Ranks.better(Ranks.of(score, number), Ranks.of(otherScore, other))))
                    .isEqualTo(expected);
        }
    }
}
