package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.search.types.TypeFit;
import org.neo4jitem.testing.Options;

/** The model weighs each type by how much it tells. */
class TypesTest {
    private static final GraphOptions FITTED = GraphOptions.DEFAULT;

    @Test
    void groupsOfTwoTypesShowUnderAThirdThatIsRandom() {
        TypedSample sample = new TypedSample(240, 1)
                .groups(5, 1, "FAMILY")
                .groups(12, 0.7, "TEAM")
                .noise("VIEWED", 5000);
        TypedSample.Result fitted = sample.detect(FITTED, 1);

        assertThat(fitted.score()).isGreaterThan(0.88);
        assertThat(fitted.types().get("VIEWED")).isEqualTo(new TypeFit(0, true, false));
        assertThat(fitted.types().get("FAMILY").weight()).isGreaterThan(0.7);
        assertThat(fitted.findings()).isEmpty();
        assertThat(sample.detect(Options.of("typeWeights", "equal"), 1).score()).isLessThan(0.5);
    }

    /** Large enough for a sweep to run several tiles at once, and vague enough for the order of moves to matter. */
    @Test
    void theCommunitiesAreTheSameAtAnyConcurrency() {
        TypedSample sample = new TypedSample(3000, 1)
                .groups(6, 0.6, "FAMILY")
                .groups(20, 0.3, "TEAM")
                .noise("TEAM", 6000)
                .noise("VIEWED", 6000);

        assertThat(sample.detect(FITTED, 3).communities())
                .isDeepEqualTo(sample.detect(FITTED, 1).communities());
    }

    @Test
    void groupsThatAreScatteredOverTypesAreFoundAsIfThoseWereOne() {
        TypedSample sample = new TypedSample(600, 2)
                .groups(30, 0.25, "A", "B", "C", "D")
                .noise("A", 60)
                .noise("B", 60);
        assertThat(sample.detect(FITTED, 1).score()).isGreaterThan(0.95);
    }

    @Test
    void ringsThatShareDevicesShowUnderRandomPayments() {
        TypedSample sample = new TypedSample(600, 3).noise("PAID", 6000);
        for (int[] ring : sample.deal(8).subList(0, 20)) {
            for (int device = 0; device < 3; device++) {
                int thing = sample.newThing();
                Arrays.stream(ring).forEach(account -> sample.link(account, "USES", thing));
            }
            sample.group(ring);
        }
        assertThat(sample.detect(FITTED, 1).score()).isEqualTo(1);
    }

    @Test
    void aRandomTypeAndAHubChangeNothing() {
        TypedSample sample = new TypedSample(600, 4).groups(15, 0.6, "KNOWS");
        double before = sample.detect(FITTED, 1).score();
        int country = sample.newThing();
        IntStream.range(0, 600).forEach(person -> sample.link(person, "LIVES_IN", country));

        assertThat(sample.noise("VIEWED", 10_000).detect(FITTED, 1).score())
                .isGreaterThan(0.97)
                .isCloseTo(before, within(0.01));
    }

    @Test
    void givenWeightsDecideBetweenTwoTypes() {
        TypedSample sample = new TypedSample(240, 5).groups(12, 0.8, "TEAM").groups(20, 0.5, "CLUB");
        assertThat(sample.detect(FITTED, 1).communities()).hasNumberOfRows(32);
        assertThat(sample.detect(Options.of("typeWeights", Map.of("TEAM", 50.0, "CLUB", 1.0)), 1)
                        .communities())
                .hasDimensions(20, 12);
        assertThat(sample.detect(Options.of("typeWeights", Map.of("CLUB", 50.0)), 1)
                        .communities())
                .hasDimensions(12, 20);
    }
}
