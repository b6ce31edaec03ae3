package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.Input;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.guidance.CountOutOfRange;

/**
 * The guarantees under {@code communityCount} and {@code seedProperty}, for configs, graphs and edits drawn at random.
 * {@code -Dhistories=2000} searches further.
 */
class GuidedHistoryTest {
    private static final int EDITS = 2;

    /** A key is left out half of the time, and otherwise has one of these values. */
    private static final Map<String, List<Object>> KEYS = new TreeMap<>(Map.of(
            "overlapPenalty", List.of(0.5, 3),
            "minCommunitySize", List.of(1, 5),
            "maxCommunitySize", List.of(12, 25, 60),
            "relationshipWeightProperty", List.of("weight"),
            "typeWeights", List.of("equal", Map.of("A", 0.5, "B", 3)),
            "nodeProperties", List.of("colour"),
            "memberLabels", List.of("Person"),
            "directed", List.of(true),
            "hierarchy", List.of(true)));

    private static final List<Map<String, Object>> GUIDANCE = List.of(
            Map.of("communityCount", 4),
            Map.of("communityCount", 15),
            Map.of("seedProperty", "team"),
            Map.of("seedProperty", "team", "seededOnly", true),
            Map.of("seedProperty", "team", "communityCount", 8),
            Map.of("communityCount", "auto"),
            Map.of("seedProperty", "team", "communityCount", "auto"));

    private record Outcome(MemoryStore store, Map<Object, Set<Integer>> seeded) {}

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("histories", GUIDANCE.size() * Shapes.KINDS));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theGuidanceIsFollowedAfterEveryCall(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        EditedGraph graph = new EditedGraph(Shapes.of(seed, random.nextInt(50, 120)), random);
        Map<String, Object> keys = new TreeMap<>(GUIDANCE.get(seed % GUIDANCE.size()));
        keys.put("warmStart", true);
        KEYS.forEach((key, values) -> {
            if (random.nextBoolean()) {
                keys.put(key, values.get(random.nextInt(values.size())));
            }
        });
        MemoryStore stored = MemoryStore.EMPTY;
        for (int step = 0; step <= EDITS; step++) {
            String story = "seed " + seed + ", " + keys + ", step " + step;
            Outcome next = callInRange(graph, keys, stored, story);
            Outcome again = call(graph, keys, next.store(), 1, story);
            assertThat(again.store().communities())
                    .as("a second call changes nothing: %s", story)
                    .isEqualTo(next.store().communities());
            assertThat(again.seeded()).as(story).isEqualTo(next.seeded());
            stored = next.store();
            graph.edit();
        }
    }

    /** The graph is large enough for a sweep to run several tiles at once. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5})
    void aFirstCallAndAWarmStartAreTheSameAtAnyConcurrency(int guidance) {
        EditedGraph graph = new EditedGraph(Sample.planted(guidance, 1500, 500, 3, 24, 0.4), new SplittableRandom(1));
        Map<String, Object> keys = new TreeMap<>(GUIDANCE.get(guidance));
        keys.put("warmStart", true);
        MemoryStore stored = MemoryStore.EMPTY;
        for (String story : List.of("the first call", "a warm start")) {
            MemoryStore next = call(graph, keys, stored, 1, story).store();
            assertThat(call(graph, keys, stored, 3, story).store().communities())
                    .as(story)
                    .isEqualTo(next.communities());
            stored = next;
            IntStream.range(0, 20).forEach(any -> graph.edit());
        }
    }

    /** A count that is refused gives way to the nearest that the error offers. */
    private static Outcome callInRange(EditedGraph graph, Map<String, Object> keys, MemoryStore stored, String story) {
        try {
            return call(graph, keys, stored, 1, story);
        } catch (CountOutOfRange refused) {
            String[] range = refused.getMessage()
                    .replaceAll(".* allows |\\. .*|from |only ", "")
                    .split(" to ");
            if (range[0].startsWith("no number")) {
                keys.remove("communityCount");
            } else {
                int least = Integer.parseInt(range[0]);
                keys.put(
                        "communityCount",
                        (int) keys.get("communityCount") < least ? least : Integer.parseInt(range[range.length - 1]));
            }
            return call(graph, keys, stored, 1, story + ", after: " + refused.getMessage());
        }
    }

    private static Outcome call(
            EditedGraph graph, Map<String, Object> keys, MemoryStore stored, int threads, String story) {
        Config config = new Config(keys, "test");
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
            Map<Object, Set<Integer>> seeded = assertGuarantees(analysis, story);
            return new Outcome(
                    stored.with(analysis.toStore(arena, workers), config.hierarchy(), arena, workers), seeded);
        }
    }

    /** Returns the members for each value. */
    private static Map<Object, Set<Integer>> assertGuarantees(Analysis analysis, String story) {
        Settings settings = analysis.config().settings();
        PropertyGraph graph = analysis.projection().properties();
        Cover cover = analysis.detection().cover();
        List<Set<Integer>> communities = Guarantees.sets(cover);
        settings.communityCount()
                .ifPresent(count -> assertThat(communities).as(story).hasSize(count));
        Map<Object, Set<Integer>> seeded = new HashMap<>();
        for (int community = 0; community < communities.size(); community++) {
            Set<Integer> members = communities.get(community);
            Object value = analysis.detection().seedValues().of(community);
            int least = value == null ? settings.minCommunitySize() : 1;
            assertThat(members.size()).as(story).isBetween(least, settings.maxCommunitySize());
            Set<Integer> roots = value == null
                    ? Set.of(members.iterator().next())
                    : known(graph).get(value);
            assertThat(members).as("the known members stay: %s", story).containsAll(roots);
            assertThat(reach(graph, roots, node -> members.contains(node) || !graph.isMember(node)))
                    .as("each piece has a known member, or there is one piece: %s", story)
                    .containsAll(members);
            if (value != null) {
                assertThat(seeded.put(value, members)).as(story).isNull();
            }
        }
        assertThat(seeded.keySet()).as(story).isEqualTo(known(graph).keySet());
        if (settings.seededOnly()) {
            assertThat(communities).as(story).hasSize(seeded.size());
            assertAllAreReached(analysis, story);
        }
        for (long membership = 0; membership < cover.membershipCount(); membership++) {
            assertThat(cover.strength(membership)).as(story).isPositive().isLessThanOrEqualTo(1);
        }
        Guarantees.assertNested(analysis.detection().hierarchy(), story);
        return seeded;
    }

    private static void assertAllAreReached(Analysis analysis, String story) {
        PropertyGraph graph = analysis.projection().properties();
        Set<Integer> reached = reach(graph, union(known(graph).values().stream()), any -> true);
        reached.removeIf(node -> !graph.isMember(node));
        if (analysis.config().settings().maxCommunitySize() == Integer.MAX_VALUE) {
            assertThat(union(Guarantees.sets(analysis.detection().cover()).stream()))
                    .as(story)
                    .isEqualTo(reached);
        }
    }

    private static Set<Integer> union(Stream<Set<Integer>> sets) {
        return sets.flatMap(Set::stream).collect(Collectors.toSet());
    }

    private static Map<Object, Set<Integer>> known(PropertyGraph graph) {
        Map<Object, Set<Integer>> groups = new HashMap<>();
        graph.known()
                .ifPresent(known -> IntStream.range(0, known.groupCount())
                        .forEach(group -> groups.put(
                                known.value(group),
                                Guarantees.setOf(known.ofGroups().toArray(group)))));
        return groups;
    }

    private static Set<Integer> reach(PropertyGraph whole, Set<Integer> roots, IntPredicate allowed) {
        Graph graph = whole.graph();
        Set<Integer> reached = new HashSet<>(roots);
        List<Integer> queue = new ArrayList<>(roots);
        for (int next = 0; next < queue.size(); next++) {
            for (long arc = graph.firstArc(queue.get(next)); arc < graph.endArc(queue.get(next)); arc++) {
                if (allowed.test(graph.neighbour(arc)) && reached.add(graph.neighbour(arc))) {
                    queue.add(graph.neighbour(arc));
                }
            }
        }
        return reached;
    }
}
