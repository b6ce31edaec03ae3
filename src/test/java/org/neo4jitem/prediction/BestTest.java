package org.neo4jitem.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BestTest {
    @Test
    void keepsWhatASortWouldWhateverTheTiesAndTheNumberWanted() {
        SplittableRandom random = new SplittableRandom(1);
        Best best = new Best();
        for (int round = 0; round < 200; round++) {
            int[] scores =
                    random.ints(random.nextInt(300), -2, 1 + random.nextInt(50)).toArray();
            int wanted = round == 0 ? Integer.MAX_VALUE : random.nextInt(40);
            best.start(wanted);
            IntStream.range(0, scores.length).forEach(item -> best.offer(item, scores[item]));

            assertThat(IntStream.range(0, best.finishInOrder())
                            .map(best::item)
                            .boxed()
                            .toList())
                    .isEqualTo(IntStream.range(0, scores.length)
                            .filter(item -> scores[item] > 0)
                            .boxed()
                            .sorted(Comparator.comparing(item -> -scores[item]))
                            .limit(wanted)
                            .toList());
        }
    }
}
