package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** A detection that continues from an earlier one on a graph that has changed. */
class ResumeTest {
    private static final int[] NEWCOMERS = {3, 70, 141, 222, 303, 384, 465, 546};

    @Test
    void aResultThatIsUpToDateIsRepeated() {
        assertThatNoLevelChanges(Change.UP_TO_DATE);
    }

    @Test
    void aSearchInWhichNoNodeHasChangedChangesNoLevel() {
        assertThatNoLevelChanges(Change.KNOWN);
    }

    private static void assertThatNoLevelChanges(Change change) {
        for (int seed = 0; seed < Shapes.KINDS; seed++) {
            Sample sample = Shapes.of(seed, 400);
            for (Settings settings : List.of(Settings.DEFAULT, LevelsTest.capped(true, 3, 12))) {
                List<Set<Set<Integer>>> before = sample.detect(settings, 1, ResumeTest::levels);

                assertThat(resume(sample, sample, settings, change, 1, ResumeTest::levels))
                        .as("seed %d, %s", seed, settings)
                        .isEqualTo(before);
            }
        }
    }

    @Test
    void underALimitTheDividedStayTheParents() {
        Settings settings = LevelsTest.capped(true, 3, 5);
        Sample grown = sixCliques().edge(36, 0).edge(36, 1).edge(36, 2);

        List<Set<Set<Integer>>> levels = resume(sixCliques(), grown, settings, Change.KNOWN, 1, ResumeTest::levels);

        assertThat(levels).hasSize(2);
        assertThat(levels.get(1))
                .hasSize(6)
                .contains(Set.of(0, 1, 2, 3, 4, 5, 36))
                .containsAll(Arrays.stream(sixCliques().groups())
                        .skip(1)
                        .map(Guarantees::setOf)
                        .toList());
    }

    @Test
    void underALimitANewNodeChangesFewParents() {
        for (int seed = 0; seed < Shapes.KINDS; seed++) {
            Settings settings = LevelsTest.capped(true, 3, 8);
            Sample grown = Shapes.of(seed, 400).edge(500, 10).edge(500, 11);
            List<Set<Set<Integer>>> before = Shapes.of(seed, 400).detect(settings, 1, ResumeTest::levels);

            List<Set<Set<Integer>>> after =
                    resume(Shapes.of(seed, 400), grown, settings, Change.KNOWN, 1, ResumeTest::levels);

            Map<Boolean, List<Set<Integer>>> parents = before.get(1).stream()
                    .collect(Collectors.partitioningBy(parent -> parent.contains(10) || parent.contains(11)));
            Set<Integer> touched =
                    parents.get(true).stream().flatMap(Set::stream).collect(Collectors.toSet());

            // Any other parent keeps its members, and can take in one that has left a touched parent.
            assertThat(parents.get(false))
                    .as("seed %d", seed)
                    .allMatch(parent -> after.get(1).stream()
                            .anyMatch(now -> now.containsAll(parent)
                                    && now.size() <= parent.size() + 1
                                    && now.stream().allMatch(node -> parent.contains(node) || touched.contains(node))));
        }
    }

    @Test
    void aNewLimitPutsItsPartsBelowTheLevelsThatThereWere() {
        List<Set<Set<Integer>>> before = teams().detect(Settings.DEFAULT, 1, ResumeTest::levels);

        List<Set<Set<Integer>>> after = resume(
                teams(),
                Settings.DEFAULT,
                teams(),
                LevelsTest.capped(true, 3, 10),
                Change.KNOWN,
                1,
                ResumeTest::levels);

        assertThat(after.subList(1, after.size())).isEqualTo(before);
    }

    @Test
    void aParentWhosePartsHaveBecomeOneTakesNoLevelAboveItAway() {
        Settings settings = LevelsTest.capped(true, 3, 20);
        Sample before = teams().clique(Sample.range(600, 630));
        assertThat(before.detect(settings, 1, Detection::levelCount)).isEqualTo(3);

        assertThat(resume(before, teams(), settings, Change.KNOWN, 1, ResumeTest::levels))
                .map(Set::size)
                .containsExactly(40, 8);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aGroupThatAppearsIsFoundAndOneThatLosesItsEdgesGoes(boolean known) {
        Change change = known ? Change.KNOWN : Change.UNKNOWN;
        Set<Set<Integer>> plain =
                teams().detect(Settings.DEFAULT, 1, ResumeTest::levels).get(0);
        Set<Set<Integer>> grown = resume(
                        teams(), teams().clique(NEWCOMERS), Settings.DEFAULT, change, 1, ResumeTest::levels)
                .get(0);
        assertThat(plain.stream().filter(members -> !grown.contains(members))).hasSizeLessThanOrEqualTo(known ? 0 : 1);
        assertThat(grown).contains(Guarantees.setOf(NEWCOMERS)).hasSize(plain.size() + 1);
        Set<Set<Integer>> shrunk = resume(
                        teams().clique(NEWCOMERS), teams(), Settings.DEFAULT, change, 1, ResumeTest::levels)
                .get(0);
        assertThat(shrunk).doesNotContain(Guarantees.setOf(NEWCOMERS)).hasSameSizeAs(plain);
    }

    @Test
    void communitiesMergeAndSplitWithTheirEdges() {
        Sample apart = teams().clique(Sample.range(600, 610)).clique(Sample.range(610, 620));
        Sample joined = teams().clique(Sample.range(600, 620));
        assertThat(resume(apart, joined, Settings.DEFAULT, Change.KNOWN, 1, ResumeTest::levels)
                        .get(0))
                .contains(Guarantees.setOf(Sample.range(600, 620)))
                .doesNotContain(Guarantees.setOf(Sample.range(600, 610)));
        assertThat(resume(joined, apart.edge(600, 610), Settings.DEFAULT, Change.KNOWN, 1, ResumeTest::levels)
                        .get(0))
                .contains(Guarantees.setOf(Sample.range(600, 610)), Guarantees.setOf(Sample.range(610, 620)));
    }

    @Test
    void aSmallCliqueOutlastsChangesAtItsOneMemberWithOtherTies() {
        Sample before = teams();
        Sample after = teams();
        List<Set<Integer>> cliques = new ArrayList<>();
        for (int member = 0; member < 600; member += 50) {
            int[] clique = {member, 600 + member / 25, 601 + member / 25};
            before.clique(clique);
            after.clique(clique).edge(member, (member + 300 + 7) % 600);
            cliques.add(Guarantees.setOf(clique));
        }

        // Such a membership is worth less than it costs, so only the finish upholds it.
        Settings settings = QualityTest.withPenalty(6);

        assertThat(before.detect(settings, 1, ResumeTest::levels).get(0)).containsAll(cliques);
        assertThat(resume(before, after, settings, Change.KNOWN, 1, ResumeTest::levels)
                        .get(0))
                .containsAll(cliques);
    }

    @Test
    void aNewNodeJoinsItsTeamAndItsDepartment() {
        List<Set<Set<Integer>>> levels = resume(
                teams(),
                teams().edge(600, 1).edge(600, 2).edge(600, 4),
                Settings.DEFAULT,
                Change.KNOWN,
                1,
                ResumeTest::levels);
        assertThat(levels)
                .hasSize(2)
                .allSatisfy(level -> assertThat(level)
                        .filteredOn(members -> members.contains(600))
                        .singleElement()
                        .matches(members -> members.contains(1)));
    }

    @Test
    void theGuaranteesHoldAfterAnyChangeAtAnyConcurrency() {
        for (int seed = 0; seed < 4 * Shapes.KINDS; seed++) {
            String description = "seed " + seed;
            Sample before = Shapes.of(seed, 200);
            Sample after = seed % 3 == 0
                    ? Shapes.of(seed + 1, 240)
                    : Shapes.of(seed, 200).noise(new SplittableRandom(-seed), 220, 40);
            Settings settings = seed % 5 == 0 ? LevelsTest.capped(true, 3, 15) : Settings.DEFAULT;
            Change change = seed % 2 == 0 ? Change.KNOWN : Change.UNKNOWN;
            List<Set<Set<Integer>>> alone = resume(before, after, settings, change, 1, detection -> {
                Guarantees.assertHold(detection, description);
                assertThat(detection.cover().size(0)).isLessThanOrEqualTo(settings.maxCommunitySize());
                return levels(detection);
            });
            assertThat(resume(before, after, settings, change, 3, ResumeTest::levels))
                    .isEqualTo(alone);
        }
    }

    /** What is known of the change. */
    private enum Change {
        UP_TO_DATE,
        KNOWN,
        UNKNOWN
    }

    @Test
    void whatAMinimumDroppedIsNotSwallowed() {
        Sample before = new Sample()
                .clique(Sample.range(0, 12))
                .clique(Sample.range(12, 17))
                .edge(0, 12)
                .edge(1, 17);
        Sample after = new Sample()
                .clique(Sample.range(0, 12))
                .clique(Sample.range(12, 17))
                .edge(0, 12)
                .edge(1, 17);
        before.clique(Sample.range(17, 29));
        for (int node = 17; node < 29; node++) {
            for (int other = 17; other < node; other++) {
                after.edge(node, node == 21 && other == 20 ? 17 : other);
            }
        }
        Settings settings = Settings.builder().minCommunitySize(10).build();

        int[][] communities = resume(
                before,
                after,
                settings,
                Change.KNOWN,
                1,
                detection -> detection.cover().toArrays());
        assertThat(communities).isDeepEqualTo(new int[][] {Sample.range(0, 12), Sample.range(17, 29)});
    }

    private static Sample sixCliques() {
        Sample sample = new Sample();
        IntStream.range(0, 6).forEach(clique -> sample.clique(Sample.range(6 * clique, 6 * clique + 6)));
        return sample;
    }

    private static Sample teams() {
        return Shapes.nested(new SplittableRandom(1), 8, 5, 15);
    }

    private static List<Set<Set<Integer>>> levels(Detection detection) {
        return IntStream.range(0, detection.levelCount())
                .mapToObj(level ->
                        Set.copyOf(Guarantees.sets(detection.atLevel(level).cover())))
                .toList();
    }

    private static <T> T resume(
            Sample before, Sample after, Settings settings, Change change, int threads, Function<Detection, T> reader) {
        return resume(before, settings, after, settings, change, threads, reader);
    }

    private static <T> T resume(
            Sample before,
            Settings old,
            Sample after,
            Settings settings,
            Change change,
            int threads,
            Function<Detection, T> reader) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, Monitor.NONE)) {
            Detection first = Detector.detect(before.graph(arena, workers), old, arena, workers);
            Graph graph = after.graph(arena, workers);
            Cover cover = first.cover();
            Bits changed = new Bits(graph.nodeCount(), arena);
            IntLists memberships = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
                if (!neighbours(graph, node).equals(neighbours(first.graph(), node))) {
                    changed.addAtomically(node);
                }
                IntStream.range(0, cover.communityCount())
                        .filter(community -> cover.members().find(community, node) >= 0)
                        .forEach(out::add);
            });
            EarlierResult earlier = new EarlierResult(
                    memberships,
                    cover.communityCount(),
                    parents(first.hierarchy(), arena),
                    true,
                    change == Change.UP_TO_DATE,
                    change == Change.UNKNOWN ? Optional.empty() : Optional.of(changed));
            return reader.apply(Detector.resume(PropertyGraph.of(graph), settings, earlier, arena, workers));
        }
    }

    private static List<Integer> neighbours(Graph graph, int node) {
        return IntStream.range(0, node < graph.nodeCount() ? graph.degree(node) : 0)
                .mapToObj(i -> graph.neighbour(graph.firstArc(node) + i))
                .toList();
    }

    private static List<IntArray> parents(Hierarchy hierarchy, Arena arena) {
        List<IntArray> parents = new ArrayList<>();
        for (int level = 0; level + 1 < hierarchy.levelCount(); level++) {
            parents.add(arena.ints(hierarchy.communityCount(level)));
            for (int community = 0; community < hierarchy.communityCount(level); community++) {
                parents.get(level).set(community, hierarchy.parent(level, community));
            }
        }
        return parents;
    }
}
