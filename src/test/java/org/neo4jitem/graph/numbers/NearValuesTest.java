package org.neo4jitem.graph.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.call.analysis.GraphChecks;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.cover.portrait.Portraits;
import org.neo4jitem.cover.portrait.PropertyTrait;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** Measurements as evidence and as traits, on nodes whose group is their number modulo 3. */
class NearValuesTest {
    private static final int NODES = 180;
    private static final int GROUPS = 3;
    private static final int[][] TRUTH = IntStream.range(0, GROUPS)
            .mapToObj(group -> IntStream.range(0, NODES)
                    .filter(node -> node % GROUPS == group)
                    .toArray())
            .toArray(int[][]::new);

    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(2, Monitor.NONE);
    private final Random random = new Random(1);
    private final Map<String, List<@Nullable Object>> values = new TreeMap<>();
    private final List<int[]> links = new ArrayList<>();

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    @Test
    void everyKindOfMeasurementShowsItsGroupsWithoutRelationships() {
        LocalDate day = LocalDate.of(2020, 1, 1);
        List<IntFunction<@Nullable Object>> kinds = List.of(
                node -> Math.exp(near(node)),
                node -> day.plusDays((long) (30 * near(node))),
                node -> day.atStartOfDay(ZoneOffset.ofHours(node % 5)).plusHours((long) (300 * near(node))),
                node -> LocalTime.of(3, 0).plusSeconds((long) (1000 * near(node))),
                node -> Duration.ofMillis((long) (100 * near(node))),
                node -> Place.of(7203, near(node), random.nextGaussian()),
                // The first group lies on both sides of the date line.
                node -> Place.of(4326, (near(node) + 360) % 360 - 180, random.nextGaussian()),
                node -> new float[] {(float) near(node), (float) near(node + 1)},
                node -> node < 2 ? List.of(20 * node, 0) : List.of(near(node), random.nextGaussian()));
        for (IntFunction<@Nullable Object> kind : kinds) {
            put("x", kind);
            assertThat(score(asEvidence())).as("%s", kind.apply(2)).isGreaterThan(0.97);
        }
    }

    @Test
    void skewScaleAndOutliersDoNotMatterToAColumn() {
        double[] a = IntStream.range(0, NODES).mapToDouble(this::blurred).toArray();
        put("a", node -> a[node]);
        put("b", this::blurred);
        List<Long> plain = edges(asEvidence());
        double most = Arrays.stream(a).max().orElseThrow();
        put("a", node -> a[node] == most ? 1e300 : 1e-9 * Math.exp(a[node]));
        assertThat(edges(asEvidence())).isEqualTo(plain);
    }

    @Test
    void whatIsRandomIsLeftOutBesideColumnsOrRelationships() {
        IntStream.range(0, 20).forEach(column -> put("noise" + column, node -> random.nextGaussian()));
        put("wide", node -> random.doubles(40).toArray());
        put("flat", node -> random.doubles(2).toArray());
        put("place", node -> Place.of(4326, 90 * random.nextDouble(), 60 * random.nextDouble()));
        put("same", node -> 1.5);
        put("a", this::blurred);
        put("b", this::blurred);
        assertThat(asEvidence().types()).map(LinkType::name).containsExactly("a|b");
        values.remove("b");
        linkWithinGroups(4);
        assertThat(asEvidence().types()).map(LinkType::name).containsExactly("R", "a");
        assertThat(build(Map.of("nodeProperties", "flat", "typeWeights", Map.of("flat", 1)))
                        .types())
                .map(LinkType::name)
                .containsExactly("R", "flat");
    }

    @Test
    void groupsOnOneAxisOfAVectorAreNoNoise() {
        put("v", node -> List.of(random.nextGaussian(), near(node)));
        put("a", this::near);
        assertThat(asEvidence().types()).map(LinkType::name).containsExactly("a", "v");
    }

    @Test
    void longSmoothColumnsHaveNoGaps() {
        Vectors nodes = new Vectors(0, arena);
        IntStream.range(0, 5000).forEach(node -> nodes.add(node, axis -> 0));
        for (int trial = 0; trial < 60; trial++) {
            Column column = new Column("x", Scale.NUMBER, nodes.nodes(), row -> random.nextDouble(), 5000, arena);
            assertThat(new RankScores(column, 5000, arena).hasGaps()).isFalse();
        }
    }

    @Test
    void missingValuesAreNormal() {
        for (String column : List.of("a", "b", "c")) {
            put(column, node -> random.nextInt(5) == 0 ? null : near(node));
        }
        assertThat(score(asEvidence())).isGreaterThan(0.95);
    }

    @Test
    void fewLinksAndWeakVectorsSayMoreTogether() {
        put(
                "v",
                node -> IntStream.range(0, 24)
                        .mapToDouble(axis -> random.nextGaussian() + (axis % GROUPS == node % GROUPS ? 0.6 : 0))
                        .toArray());
        double numbers = score(asEvidence());
        linkWithinGroups(1);
        IntStream.range(0, 30).forEach(link -> links.add(new int[] {random.nextInt(NODES), random.nextInt(NODES)}));
        PropertyGraph both = asEvidence();
        PropertyGraph bare = build(Map.of());
        assertThat(score(both)).isGreaterThan(Math.max(numbers, score(bare)) + 0.03);
        assertThat(both.realEdgeCount()).isEqualTo(bare.graph().edgeCount());
    }

    @Test
    void integersAreCodesUnlessTheyAreNamedOrStandBesideAFloat() {
        put("recency", node -> 100 + (long) (9 * near(node)));
        put("teamId", node -> 100 + node / 2);
        put("team", node -> node / 2);
        assertThat(GraphChecks.of(asEvidence())).singleElement().asString().contains("'recency'", "numericProperties");
        assertThat(score(build(Map.of("numericProperties", "recency")))).isGreaterThan(0.97);
        values.get("recency").set(NODES - 1, 460.5);
        PropertyGraph mixed = build(Map.of("nodeProperties", "recency"));
        assertThat(mixed.graph().nodeCount()).isEqualTo(NODES);
        assertThat(GraphChecks.of(mixed)).isEmpty();
    }

    @Test
    void aBadValueNamesItsNodeAndProperty() {
        Map<String, List<Object>> faults = Map.of(
                "NaN or infinity", List.of(1.5, Double.NaN),
                "infinity", List.of(List.of(1.5), List.of(Double.NEGATIVE_INFINITY)),
                "has 1 numbers, but that of the node 0 has 2", List.of(List.of(1.5, 2.5), List.of(1.5)),
                "is a date, but that of the node 0 is a number", List.of(1.5, LocalDate.EPOCH),
                "'n/a'", List.of(1, "n/a", 1.5),
                "at most 16384", List.of("", new float[Measurement.MAX_DIMENSIONS + 1]));
        faults.forEach((message, given) -> {
            put("x", node -> node < given.size() ? given.get(node) : null);
            assertThatThrownBy(this::asEvidence).hasMessageContainingAll("property 'x' of the node 1 ", message);
        });
    }

    @Test
    void traitsSayWhichSideANumberIsOnAndDescribingIsNoEvidence() {
        put("spend", node -> List.of(2140.4, 670.0, 0.12345).get(node % GROUPS));
        put("seen", node -> LocalDate.of(2020, 3 - node % GROUPS, 1).plusDays(node / GROUPS % 25));
        put("age", node -> 20 + node / GROUPS);
        put("land", node -> node % GROUPS == 1 ? "Peru" : "Chad");
        PropertyGraph graph = build(Map.of("describeProperties", List.copyOf(values.keySet())));
        IntLists members = ListBuilder.build(
                GROUPS,
                arena,
                workers,
                (worker, group, out) -> IntStream.of(TRUTH[group]).forEach(out::add));
        Portraits portraits = new Portraits(graph, members, arena, workers);

        assertThat(graph.graph().edgeCount()).isZero();
        assertThat(portraits.propertyTraits(0))
                .map(PropertyTrait::name)
                .containsExactly(
                        "spend high (median 2,140, against 670)",
                        "seen late (median 2020-03-10, against 2020-02-10)",
                        "land: Chad");
        assertThat(portraits.propertyTraits(2).get(0))
                .isEqualTo(
                        new PropertyTrait("spend low (median 0.1235, against 670)", "spend low", 1, 3, 0.12345, 670.0));
        assertThat(portraits.caption(0, node -> null)).isEqualTo("spend high, seen late");
        assertThat(portraits.caption(1, node -> null)).isEqualTo("Peru");
    }

    private double near(int node) {
        return 20 * (node % GROUPS) + random.nextGaussian();
    }

    private double blurred(int node) {
        return 2 * (node % GROUPS) + random.nextGaussian();
    }

    private void put(String property, IntFunction<@Nullable Object> value) {
        values.put(
                property,
                Arrays.asList(IntStream.range(0, NODES).mapToObj(value).toArray()));
    }

    private void linkWithinGroups(int each) {
        for (int link = 0; link < each * NODES; link++) {
            links.add(new int[] {link % NODES, TRUTH[link % GROUPS][random.nextInt(NODES / GROUPS)]});
        }
    }

    private PropertyGraph asEvidence() {
        return build(Map.of("nodeProperties", List.copyOf(values.keySet())));
    }

    private PropertyGraph build(Map<String, Object> config) {
        try (PropertyGraphBuilder builder =
                new PropertyGraphBuilder(new Config(config, null).graphOptions(), arena, workers)) {
            values.forEach((property, all) ->
                    IntStream.range(0, NODES).forEach(node -> builder.addValue(node, property, all.get(node))));
            LinkList list = builder.newLinks();
            links.forEach(link -> list.add(link[0], link[1], "R", 1));
            return builder.build(NODES, false);
        }
    }

    private double score(PropertyGraph graph) {
        Settings settings =
                Settings.builder().communityCount(OptionalInt.of(GROUPS)).build();
        return Similarity.of(
                        Detector.detect(graph, settings, arena, workers).cover().toArrays(), TRUTH)
                .f1();
    }

    private static List<Long> edges(PropertyGraph graph) {
        return IntStream.range(0, graph.graph().edgeCount())
                .mapToObj(edge -> (long) NODES * graph.graph().source(edge)
                        + graph.graph().target(edge))
                .toList();
    }
}
