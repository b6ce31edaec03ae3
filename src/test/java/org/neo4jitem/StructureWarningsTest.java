package org.neo4jitem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4jitem.detection.Settings;

/** The warnings about a graph's structure are about the graph. */
class StructureWarningsTest {
    private static final String RANDOM = "than a random one";

    @ParameterizedTest
    @CsvSource({"3, 2147483647", "3, 6", "3, 20", "100, 2147483647"})
    void sizeLimitsNeitherBringTheWarningNorTakeItAway(int least, int most) {
        Settings limits = Settings.builder()
                .minCommunitySize(least)
                .maxCommunitySize(most)
                .build();

        assertThat(Communities.detect(twoSided(4, 0.3), limits).warnings()).noneMatch(text -> text.contains(RANDOM));
        assertThat(Communities.detect(twoSided(1, 0.08), limits).warnings()).anyMatch(text -> text.contains(RANDOM));
    }

    @Test
    void oneCommunityOfACrowdAsksForWeights() {
        Links<Integer> links = new Links<>();
        for (int a = 0; a < 80; a++) {
            for (int b = a + 2; b < 80; b++) {
                links.add(a, b);
            }
        }

        assertThat(Communities.detect(links).warnings())
                .singleElement()
                .asString()
                .contains("weights");
    }

    /** 240 nodes without a triangle, linked at random inside each group. */
    private static Links<Integer> twoSided(int groups, double chance) {
        Random random = new Random(3);
        Links<Integer> links = new Links<>();
        for (int a = 0; a < 120; a++) {
            for (int b = 120; b < 240; b++) {
                if (a % groups == b % groups && random.nextDouble() < chance) {
                    links.add(a, b);
                }
            }
        }
        return links;
    }
}
