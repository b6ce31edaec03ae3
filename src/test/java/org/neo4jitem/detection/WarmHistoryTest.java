package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.Input;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/**
 * Most faults arise where two keys meet. So this draws a config and a sequence of edits, and checks the guarantees
 * after each warm start. A new key takes a line in {@link #KEYS}, and its promise goes into {@link #assertGuarantees}.
 * {@code -Dhistories=2000} searches further.
 */
class WarmHistoryTest {
    private static final int EDITS = 5;

    /** A key is left out half of the time, and otherwise has one of these values. */
    private static final Map<String, List<Object>> KEYS = new TreeMap<>(Map.ofEntries(
            Map.entry("th", List.of(0.1, 1)),
            Map.entry("overlapPenalty", List.of(0.5, 1, 3, 100)),
            Map.entry("minCommunitySize", List.of(1, 2, 4, 5, 8)),
            Map.entry("maxCommunitySize", List.of(3, 5, 8, 10, 25)),
            Map.entry("maxIterations", List.of(1, 3)),
            Map.entry("relationshipWeightProperty", List.of("weight")),
            Map.entry("typeWeights", List.of("equal", Map.of("B", 0), Map.of("A", 0.5, "B", 3))),
            Map.entry("nodeProperties", List.of("colour")),
            Map.entry("memberLabels", List.of("Person")),
            Map.entry("directed", List.of(true, "B")),
            Map.entry("countRepeats", List.of(false)),
            Map.entry("hierarchy", List.of(true))));

    private static final IntSummaryStatistics FAR_AND_KEPT = new IntSummaryStatistics();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("histories", 4 * Shapes.KINDS));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theGuaranteesHoldAfterEveryWarmStart(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        EditedGraph graph = new EditedGraph(Shapes.of(seed, random.nextInt(30, 120)), random);
        Map<String, Object> keys = draw(random);
        MemoryStore stored = MemoryStore.EMPTY;
        String edit = "the first call";
        boolean onlyTheEdit = false;
        for (int step = 0; step <= EDITS; step++) {
            String story = keys + ", step " + step + ", " + edit;
            Config config = configOf(keys);
            MemoryStore next = call(graph, config, stored, 1, analysis -> assertGuarantees(analysis, story));

            assertThat(call(graph, config, next, 1, analysis -> {}).communities())
                    .as("a second call changes nothing: %s", story)
                    .isEqualTo(next.communities());
            if (onlyTheEdit) {
                countFarCommunities(stored, next, graph.nearTheEdit());
            }
            if (step == 1 + seed % EDITS) {
                assertThat(call(graph, config, stored, 3, analysis -> {}).communities())
                        .as("the same on three threads: %s", story)
                        .isEqualTo(next.communities());
            }

            int mishap = random.nextInt(8);
            stored = mishap == 0 ? next.withoutDigest() : next;
            keys = mishap == 1 ? draw(random) : keys;
            onlyTheEdit = mishap > 1;
            edit = graph.edit();
        }
    }

    private static void assertGuarantees(Analysis analysis, String story) {
        Settings settings = analysis.config().settings();
        Detection detection = analysis.detection();
        Set<Integer> nonMembers =
                Guarantees.setOf(IntStream.range(0, detection.graph().nodeCount())
                        .filter(node -> !analysis.projection().properties().isMember(node))
                        .toArray());
        if (settings.minCommunitySize() == Settings.DEFAULT.minCommunitySize() && nonMembers.isEmpty()) {
            Guarantees.assertHold(detection, story);
        } else {
            Guarantees.assertConnectedAndNested(detection, nonMembers, story);
        }
        assertThat(Guarantees.sets(detection.cover()))
                .as(story)
                .allMatch(members -> members.size() >= settings.minCommunitySize())
                .allMatch(members -> members.size() <= settings.maxCommunitySize());
    }

    private static void countFarCommunities(MemoryStore before, MemoryStore after, Set<Integer> near) {
        before.communities().forEach((id, community) -> {
            if (community.level() == 0
                    && community.members().stream().noneMatch(node -> near.contains(node.intValue()))) {
                MemoryStore.Community now = after.communities().get(id);
                FAR_AND_KEPT.accept(now != null && now.members().equals(community.members()) ? 1 : 0);
            }
        });
    }

    /** Strong evidence may move any node, so this holds of all the histories together. */
    @AfterAll
    static void communitiesFarFromAnEditKeepTheirIdsAndMembers() {
        assertThat(FAR_AND_KEPT.getAverage()).isGreaterThan(0.95);
    }

    /** Draws again while the keys contradict one another. */
    private static Map<String, Object> draw(SplittableRandom random) {
        while (true) {
            Map<String, Object> keys = new TreeMap<>(Map.of("warmStart", true));
            KEYS.forEach((key, values) -> {
                if (random.nextBoolean()) {
                    keys.put(key, values.get(random.nextInt(values.size())));
                }
            });
            try {
                configOf(keys);
                return keys;
            } catch (IllegalArgumentException refused) {
                assertThat(keys.keySet())
                        .as("a refusal names both keys: %s", refused.getMessage())
                        .filteredOn(refused.getMessage()::contains)
                        .hasSizeGreaterThan(1);
            }
        }
    }

    private static Config configOf(Map<String, Object> keys) {
        return new Config(keys, "test");
    }

    private static MemoryStore call(
            EditedGraph graph, Config config, MemoryStore stored, int threads, Consumer<Analysis> check) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, Monitor.NONE)) {
            Projection projection = graph.project(config, arena, workers);
            Input input = new Input(
                    projection,
                    () -> "",
                    Optional.of(stored.read(projection.nodeIds(), arena, workers)),
                    List.of(),
                    String::valueOf);
            Analysis analysis = Analysis.of(input, config, arena, workers);
            check.accept(analysis);
            return stored.with(
                    analysis.toStore(arena, workers), config.writeSettings().hierarchy(), arena, workers);
        }
    }
}
