package org.neo4jitem.laws;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4jitem.call.analysis.Findings;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.search.types.TypeFit;
import org.neo4jitem.testing.Options;

/**
 * What ordinary data must not do to clear groups. Each case is a random graph from a seed of its own; {@code
 * -Dlaws.rounds=20} draws twenty times as many.
 */
class LawsTest {
    private static final int ROUNDS = Integer.getInteger("laws.rounds", 1);
    /** The F1 of a result that is right up to a few members. */
    private static final double SAME = 0.96;

    static Stream<Arguments> additions() {
        int kinds = ClearGroups.values().length;
        return IntStream.range(0, ROUNDS * kinds * Addition.values().length)
                .mapToObj(seed -> Arguments.of(
                        Addition.values()[seed / kinds % Addition.values().length],
                        ClearGroups.values()[seed % kinds],
                        seed));
    }

    static Stream<Arguments> severalTypes() {
        int kinds = SeveralTypes.values().length;
        return IntStream.range(0, 3 * ROUNDS * kinds)
                .mapToObj(i -> Arguments.of(SeveralTypes.values()[i % kinds], i / kinds));
    }

    @ParameterizedTest
    @MethodSource("additions")
    void clearGroupsStayWhateverIsAdded(Addition addition, ClearGroups kind, int seed) {
        Scene scene = kind.scene(seed);

        addition.applyTo(scene);

        assertThat(scene.score(scene.communities())).isGreaterThan(SAME);
    }

    @ParameterizedTest
    @MethodSource("severalTypes")
    void tellingTypesApartIsNoWorseThanMergingThemOrACallForEach(SeveralTypes kind, int seed) {
        Scene scene = kind.scene(seed);
        int[][] merged = scene.communities(Options.of("typeWeights", "equal"));
        int[][] separate = scene.links.stream()
                .map(Scene.Link::type)
                .distinct()
                .flatMap(type -> Arrays.stream(scene.only(type).communities()))
                .toArray(int[][]::new);

        assertThat(scene.score(scene.communities()))
                .isGreaterThan(SAME * Math.max(scene.score(merged), scene.score(separate)));
    }

    @Test
    void anOrganisationChartGivesItsTeamsBesideOtherGroups() {
        Scene scene = ClearGroups.RING_OF_CLIQUES.scene(1);
        int head = scene.addNodes(1, "Employee")[0];
        for (int team = 0; team < 30; team++) {
            int[] members = scene.addNodes(scene.between(6, 12), "Employee");
            scene.link(members[0], "REPORTS_TO", head);
            Arrays.stream(members).skip(1).forEach(member -> scene.link(member, "REPORTS_TO", members[0]));
            scene.groups.add(members);
        }
        assertThat(scene.score(scene.communities())).isGreaterThan(SAME);

        scene.link(head, "KNOWS", 0);
        assertThat(scene.score(scene.communities())).isGreaterThan(SAME);
    }

    @Test
    void guestsKeepACommunityBesideALinkOfAnotherType() {
        for (int seed = 0; seed < 4; seed++) {
            Scene scene = SeveralTypes.GUESTS.scene(seed);

            assertThat(Arrays.stream(scene.communities())
                            .flatMapToInt(Arrays::stream)
                            .distinct())
                    .hasSize(scene.size());
        }
    }

    @Test
    void nodesThatAreLeftOutAreCountedByTheirTrueReason() {
        Scene scene = ClearGroups.RING_OF_CLIQUES.scene(2);
        int[] pair = scene.addNodes(2, "Person");
        scene.link(pair[0], "KNOWS", pair[1]);
        scene.addNodes(40, "Person");
        int[] all = IntStream.range(0, scene.size()).toArray();
        scene.linkAtRandom(all, "VIEWED", all, 12 * all.length);

        List<String> warnings = scene.detect(
                GraphOptions.DEFAULT, detection -> Findings.warnings(detection, Settings.DEFAULT, () -> ""));

        assertThat(warnings)
                .satisfiesExactly(
                        small -> assertThat(small)
                                .startsWith("The communities leave out 2 ")
                                .contains("fewer than 3 members"),
                        noise -> assertThat(noise)
                                .startsWith("The communities leave out 40 ")
                                .contains("as noise"));
    }

    @Test
    void anOutsiderJoinsTheGroupThatItAgreesWithMostAndNotTheLargest() {
        Scene scene = new Scene(new SplittableRandom(1), true);
        int[] nodes = scene.addNodes(101, "Country");
        for (int a = 0; a < 100; a++) {
            for (int b = 0; b < a; b++) {
                double agreement = a < 20 == b < 20 ? 0.9 : 0.5;
                scene.links.add(new Scene.Link(a, b, "AGREES", agreement + scene.random.nextDouble(0.1)));
            }
            scene.links.add(new Scene.Link(a, 100, "AGREES", a < 20 ? 0.4 : 0.15));
        }

        assertThat(scene.communities()).isDeepEqualTo(new int[][] {
            Arrays.copyOfRange(nodes, 20, 100),
            IntStream.concat(IntStream.range(0, 20), IntStream.of(100)).toArray()
        });
    }

    @Test
    void twoTypesThatShowNearlyTheSameGroupGiveItOnce() {
        Scene scene = new Scene(new SplittableRandom(1), false);
        int[] people = scene.addNodes(240, "Person");
        scene.deal(people, 12).forEach(team -> scene.addGroup(team, "TEAM", 1));
        scene.linkPairs(Arrays.copyOf(scene.groups.get(0), 11), "CLUB", 1);
        int[] others = IntStream.of(people)
                .filter(person -> IntStream.of(scene.groups.get(0)).noneMatch(member -> member == person))
                .toArray();
        scene.deal(others, 6).forEach(club -> scene.addGroup(club, "CLUB", 1));

        assertThat(scene.communities()).hasNumberOfRows(scene.groups.size());
    }

    /** The search's own assertions look for a NaN at each step; this also reads all that a call reports. */
    @Test
    void noSmallGraphOfAnyTypesLabelsAndWeightsGivesANaN() {
        for (int seed = 0; seed < 60 * ROUNDS; seed++) {
            Scene scene = new Scene(new SplittableRandom(seed), seed % 3 == 0);
            for (int label = scene.between(1, 3); label > 0; label--) {
                scene.addNodes(scene.between(2, 20), "L" + label);
            }
            for (int type = scene.between(1, 4); type > 0; type--) {
                int[] sources = IntStream.range(scene.between(0, scene.size() - 1), scene.size())
                        .toArray();
                int[] targets =
                        IntStream.range(0, scene.between(1, scene.size())).toArray();
                scene.linkAtRandom(sources, "T" + type, targets, 1 << scene.between(0, 6));
            }

            double[] figures = scene.detect(
                    Options.of("directed", seed % 4 == 0),
                    detection -> DoubleStream.concat(
                                    DoubleStream.of(
                                            detection.modularity(),
                                            detection.overlapPenalty().orElseThrow()),
                                    DoubleStream.concat(
                                            detection.types().stream().mapToDouble(TypeFit::weight),
                                            LongStream.range(
                                                            0, detection.cover().membershipCount())
                                                    .mapToDouble(detection.cover()::strength)))
                            .toArray());

            assertThat(figures).as("seed %d", seed).doesNotContain(Double.NaN);
        }
    }
}
