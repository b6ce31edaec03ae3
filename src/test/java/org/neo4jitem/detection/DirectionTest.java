package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.graph.GraphOptions;

/** Direction counts where it tells something, and does no harm elsewhere. */
class DirectionTest {
    private static final GraphOptions DIRECTED = GraphOptions.DEFAULT.withAllDirected();

    @Test
    void eachPairOfStagesInAPipelineIsACommunity() {
        TypedSample sample = new TypedSample(480, 1).noise("PAYS", 100);
        List<int[]> stages = sample.deal(12);
        for (int stage = 0; stage < stages.size(); stage++) {
            if (stage % 4 != 3) {
                feed(sample, stages.get(stage), stages.get(stage + 1), 0.4);
            }
        }
        TypedSample.Result directed = sample.detect(DIRECTED, 1);

        assertThat(directed.score()).isGreaterThan(0.9);
        assertThat(directed.types().get("PAYS").directionTells()).isTrue();
        assertThat(directed.findings()).isEmpty();
        assertThat(sample.detect(DIRECTED, 3).communities()).isDeepEqualTo(directed.communities());
        assertThat(sample.detect(GraphOptions.DEFAULT, 1).score()).isLessThan(0.7);
    }

    @Test
    void cohesiveGroupsStandBesideGroupsThatRunOneWay() {
        TypedSample sample = new TypedSample(480, 2).groups(16, 0.5, "PAYS").bothWays();
        for (int[] list : sample.deal(30).subList(0, 12)) {
            feed(sample, Arrays.copyOf(list, 5), Arrays.copyOfRange(list, 5, 30), 0.9);
        }
        TypedSample.Result directed = sample.detect(DIRECTED, 1);

        assertThat(directed.types().get("PAYS").directionTells()).isTrue();
        assertThat(directed.score()).isGreaterThan(0.93);
    }

    @ParameterizedTest
    @ValueSource(strings = {"at random", "from the older", "both ways"})
    void theDirectionOfASymmetricTieIsIgnored(String stored) {
        TypedSample sample = new TypedSample(240, 3).groups(5, 1, "KNOWS").groups(20, 0.5, "KNOWS");
        if (stored.equals("from the older")) {
            sample.turned(Integer::compare);
        } else if (stored.equals("both ways")) {
            sample.bothWays();
        }
        TypedSample.Result directed = sample.detect(DIRECTED, 1);

        assertThat(directed.types().get("KNOWS").directionTells()).isFalse();
        assertThat(directed.communities())
                .isDeepEqualTo(sample.detect(GraphOptions.DEFAULT, 1).communities());
    }

    private static void feed(TypedSample sample, int[] senders, int[] receivers, double chance) {
        for (int sender : senders) {
            for (int receiver : receivers) {
                if (sample.random().nextDouble() < chance) {
                    sample.link(sender, "PAYS", receiver);
                }
            }
        }
        sample.group(IntStream.concat(Arrays.stream(senders), Arrays.stream(receivers))
                .toArray());
    }
}
