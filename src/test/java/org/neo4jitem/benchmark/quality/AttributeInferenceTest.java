package org.neo4jitem.benchmark.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AttributeInferenceTest {
    private static final int[][] YEARS = {range(0, 60), range(60, 80), range(80, 100)};

    private final AttributeInference inference = new AttributeInference(YEARS);

    @Test
    void communitiesThatFollowTheAttributeGiveItAway() {
        assertThat(inference.accuracy(new int[][] {range(80, 120), range(0, 30), range(30, 60), range(60, 80)}))
                .isEqualTo(1);
    }

    @Test
    void withoutCommunitiesOnlyTheMajorityIsRight() {
        assertThat(inference.accuracy(new int[0][]))
                .isEqualTo(inference.majorityShare())
                .isEqualTo(0.6);
    }

    @Test
    void aCommunityForEachNodeTellsNothingAboutHeldOutNodes() {
        int[][] singletons =
                IntStream.range(0, 1000).mapToObj(i -> new int[] {i % 100}).toArray(int[][]::new);
        assertThat(inference.accuracy(singletons)).isEqualTo(0.6);
    }

    @Test
    void anOverlappingTruthIsNoAttribute() {
        assertThat(AttributeInference.suits(YEARS)).isTrue();
        assertThat(AttributeInference.suits(new int[][] {range(0, 20), range(19, 40)}))
                .isFalse();
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }
}
