package org.neo4jitem.graph.property;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

class PropertyGraphTest {
    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(2, Monitor.NONE);

    private record Link(String type, int from, int to) {}

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    @Test
    void linksAgreeWithAPlainMapOnRandomGraphs() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            boolean weighted = seed % 2 == 0;
            GraphOptions options = Options.of("directed", List.of("T1", "T2"), "countRepeats", false);
            PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers);
            List<LinkList> lists = List.of(builder.newLinks(), builder.newLinks());
            Map<Link, Double> expected = new HashMap<>();
            int types = 1 + random.nextInt(4);
            for (int i = random.nextInt(80); i > 0; i--) {
                Link link = new Link("T" + random.nextInt(types), random.nextInt(12), random.nextInt(12));
                double weight = weighted ? 1 + random.nextInt(9) : 1;
                lists.get(i % 2).add(link.from(), link.to(), link.type(), weight);
                if (link.from() != link.to()) {
                    boolean turn = !options.isDirected(link.type()) && link.from() > link.to();
                    Link key = turn ? new Link(link.type(), link.to(), link.from()) : link;
                    expected.merge(key, weight, weighted ? Double::sum : Math::max);
                }
            }
            PropertyGraph graph = builder.build(12, weighted);

            Map<String, Double> means = expected.entrySet().stream()
                    .collect(Collectors.groupingBy(
                            entry -> entry.getKey().type(), Collectors.averagingDouble(Map.Entry::getValue)));
            Map<Link, Double> found = links(graph);
            assertThat(found.keySet()).isEqualTo(expected.keySet());
            expected.forEach((link, weight) ->
                    assertThat(found.get(link)).isCloseTo(weight / means.get(link.type()), within(1e-5)));
            assertThat(links(graph.without(link -> graph.links().type(link) == 0, arena, workers))
                            .keySet())
                    .isEqualTo(expected.keySet().stream()
                            .filter(link ->
                                    !link.type().equals(graph.types().get(0).name()))
                            .collect(Collectors.toSet()));
            assertThat(graph.types()).extracting(LinkType::name).isSorted();
            assertThat(graph.types().stream().mapToLong(LinkType::count).sum()).isEqualTo(expected.size());
        }
    }

    @Test
    void sharedValuesBecomeNodesThatAreNoMembers() {
        GraphOptions options =
                Options.of("nodeProperties", List.of("tags", "id", "same"), "memberLabels", List.of("Person"));
        PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers);
        List<Object> tags =
                List.of(new String[] {"odd", "odd", ""}, List.of("odd", -7), List.of(-7L, true), true, "alone");
        for (int node = 0; node < 5; node++) {
            builder.setLabels(node, builder.labelsOf(node < 4 ? List.of("Person", "Actor") : List.of("Film")));
            builder.addValue(node, "tags", tags.get(node));
            builder.addValue(node, "id", node);
            builder.addValue(node, "same", node < 4 ? "x" : null);
        }
        builder.newLinks().add(0, 4, "ACTED_IN", 1);
        PropertyGraph graph = builder.build(5, false);

        assertThat(IntStream.range(5, graph.graph().nodeCount()).mapToObj(graph::value))
                .containsExactly(true, -7L, "odd");
        assertThat(graph.property(5)).isEqualTo("tags");
        assertThat(IntStream.range(0, 8).filter(graph::isMember)).containsExactly(0, 1, 2, 3);
        assertThat(graph.labels(0)).containsExactly("Actor", "Person");
        assertThat(graph.properties())
                .containsExactly(
                        new PropertyUse("id", 5, 0, 0),
                        new PropertyUse("same", 1, 1, 0),
                        new PropertyUse("tags", 4, 3, 3));
        assertThat(graph.types()).extracting(LinkType::name).containsExactly("ACTED_IN", "tags");
        assertThat(graph.types().get(0).ends())
                .containsExactly(new LinkType.Ends(graph.labelSet(0), graph.labelSet(4), 1));
        assertThat(graph.types().get(1).count()).isEqualTo(6);
    }

    @Test
    void oneTypeAndMergedTypesArePlain() {
        assertThat(twoTypes(GraphOptions.DEFAULT).isPlain()).isFalse();
        assertThat(twoTypes(Options.of("typeWeights", "equal")).isPlain()).isTrue();
        assertThat(twoTypes(Options.of("typeWeights", "equal", "directed", true))
                        .isPlain())
                .isFalse();
        PropertyGraph one = twoTypes(Options.of("typeWeights", Map.of("A", 0.0)));
        assertThat(one.isPlain()).isTrue();
        assertThat(one.graph().edgeCount()).isEqualTo(1);
    }

    @Test
    void refusesTooManyTypesAndOtherKindsOfValue() {
        PropertyGraphBuilder builder =
                new PropertyGraphBuilder(Options.of("nodeProperties", List.of("age")), arena, workers);
        assertThatThrownBy(() -> builder.addValue(0, "age", new byte[] {1}))
                .hasMessageContainingAll("'age'", "byte array");
        LinkList list = builder.newLinks();
        IntStream.range(0, PropertyGraphBuilder.MAX_TYPES).forEach(type -> list.add(0, 1, "T" + type, 1));
        assertThatThrownBy(() -> list.add(0, 1, "LAST", 1)).hasMessageContaining("typeWeights: 'equal'");
    }

    private PropertyGraph twoTypes(GraphOptions options) {
        PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers);
        LinkList list = builder.newLinks();
        list.add(0, 1, "B", 1);
        list.add(1, 2, "A", 1);
        return builder.build(3, false);
    }

    private static Map<Link, Double> links(PropertyGraph graph) {
        List<Map.Entry<Link, Double>> found = new ArrayList<>();
        EdgeLinks links = graph.links();
        for (int edge = 0; edge < graph.graph().edgeCount(); edge++) {
            int source = graph.graph().source(edge);
            int target = graph.graph().target(edge);
            for (int link = links.first(edge); link < links.end(edge); link++) {
                String type = graph.types().get(links.type(link)).name();
                found.add(Map.entry(
                        links.runsFrom(link, source, target)
                                ? new Link(type, source, target)
                                : new Link(type, target, source),
                        links.weight(link)));
            }
        }
        return found.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
