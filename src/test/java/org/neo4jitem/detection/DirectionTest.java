package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.types.DirectionTrial;
import org.neo4jitem.testing.Options;

/** Direction counts where it tells something, and does no harm elsewhere. */
class DirectionTest {
    private static final GraphOptions DIRECTED = Options.of("directed", true);

    @Test
    void eachPairOfStagesInAPipelineIsACommunity() {
        TypedSample sample = pipelines(480, 100);
        TypedSample.Result directed = sample.detect(DIRECTED, 1);

        assertThat(directed.score()).isGreaterThan(0.9);
        assertThat(directed.types().get("PAYS").directionTells()).isTrue();
        assertThat(directed.findings()).isEmpty();
        assertThat(sample.detect(GraphOptions.DEFAULT, 1).score()).isLessThan(0.7);
    }

    /** Large enough for a sweep to run several tiles at once, and noisy enough for the order of moves to matter. */
    @Test
    void theCommunitiesAreTheSameAtAnyConcurrency() {
        TypedSample sample = pipelines(3840, 6000);
        TypedSample.Result alone = sample.detect(DIRECTED, 1);

        assertThat(alone.types().get("PAYS").directionTells()).isTrue();
        assertThat(sample.detect(DIRECTED, 3).communities()).isDeepEqualTo(alone.communities());
    }

    @Test
    void pipelinesStandBesideUndirectedGroupsAndNoise() {
        TypedSample sample = pipelines(480, 100);
        for (int[] family : sample.deal(6)) {
            for (int member : family) {
                IntStream.of(family)
                        .filter(other -> other < member)
                        .forEach(other -> sample.link(member, "KIN", other));
            }
            sample.group(family);
        }
        sample.noise("VIEWS", 3000);

        TypedSample.Result directed = sample.detect(Options.of("directed", List.of("PAYS")), 1);

        assertThat(directed.score()).isGreaterThan(0.9);
        assertThat(directed.types().get("PAYS").directionTells()).isTrue();
    }

    @Test
    void randomLinksFromSendersToReceiversHaveNoStructure() {
        TypedSample sample = new TypedSample(1200, 1);
        for (int link = 0; link < 6000; link++) {
            sample.link(
                    sample.random().nextInt(600), "PAYS", 600 + sample.random().nextInt(600));
        }

        assertThat(sample.detect(DIRECTED, 1).findings()).contains(Detection.Finding.NO_STRUCTURE);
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

    @Test
    void theTrialSeesListsThoughEachClusterIsAWholeDepartment() {
        TypedSample sample = new TypedSample(24_000, 2).noise("PAYS", 12_000);
        for (int[] department : sample.deal(150)) {
            for (int first = 0; first < department.length; first += 15) {
                int[] team = Arrays.copyOfRange(department, first, first + 15);
                feed(sample, team, team, 0.4);
            }
            for (int list = 0; list < 3; list++) {
                IntArrays.shuffle(department, new Random(sample.random().nextLong()));
                feed(sample, Arrays.copyOf(department, 4), Arrays.copyOfRange(department, 4, 45), 0.8);
            }
        }

        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            assertThat(DirectionTrial.run(sample.build(DIRECTED, arena, workers), new double[] {1}, arena, workers))
                    .containsExactly(DirectionTrial.Verdict.MUCH);
        }
    }

    @Test
    void theClustersOfALargeGraphAreSplitDownToThePairsOfStages() {
        TypedSample sample = pipelines(36_000, 8_000);

        assertThat(sample.detect(DIRECTED, 2).score()).isGreaterThan(0.9);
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

    /** Four stages of twelve in each. */
    private static TypedSample pipelines(int people, int strayLinks) {
        TypedSample sample = new TypedSample(people, 1).noise("PAYS", strayLinks);
        List<int[]> stages = sample.deal(12);
        for (int stage = 0; stage < stages.size(); stage++) {
            if (stage % 4 != 3) {
                feed(sample, stages.get(stage), stages.get(stage + 1), 0.4);
            }
        }
        return sample;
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
