package org.neo4jitem.cover.portrait;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

class PortraitsTest {
    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(2, Monitor.NONE);

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    /** Of 40 films, nine of the first ten are about lawyers, as one other is. All are in English. */
    @Test
    void traitsAreWhatTheMembersHaveMoreThanOthers() {
        GraphOptions options = Options.of("memberLabels", List.of("Film"), "nodeProperties", List.of("year"));
        PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers);
        LinkList links = builder.newLinks();
        for (int film = 0; film < 40; film++) {
            builder.setLabels(film, builder.labelsOf(List.of("Film")));
            builder.addValue(film, "year", film < 8 || film > 37 ? 1957 : 2000 + film % 2);
            links.add(film, 41, "IN", 1);
            if (film < 9 || film == 39) {
                links.add(film, 40, "ABOUT", 1);
            }
        }
        builder.setLabels(40, builder.labelsOf(List.of("Keyword")));
        builder.setLabels(41, builder.labelsOf(List.of("Language")));
        Portraits portraits = new Portraits(builder.build(42, false), first(10), arena, workers);

        List<Trait> traits = portraits.traits(0);
        assertThat(traits).extracting(Trait::node).containsExactly(40, 42);
        assertThat(traits.get(0).share()).isCloseTo(0.9, within(1e-6));
        assertThat(traits.get(0).lift()).isCloseTo(3.6, within(1e-6));
        assertThat(portraits.caption(0, node -> node == 40 ? "lawyer" : "film " + node))
                .isEqualTo("lawyer, year: 1957, film 0");
    }

    @Test
    void aHubWithMostLinksElsewhereDoesNotLead() {
        PropertyGraph graph = graph(GraphOptions.DEFAULT, 120, links -> {
            IntStream.range(1, 120).forEach(node -> links.add(node, 0, "NEEDS", 1));
            IntStream.range(1, 39).forEach(node -> links.add(node, node + 1, "NEEDS", 1));
        });

        assertThat(new Portraits(graph, first(40), arena, workers).leaders(0)).doesNotContain(0);
    }

    @Test
    void aLargeCommunityAroundHubsIsNamedByTheWordThatItsMembersShare() {
        PropertyGraph graph = graph(
                GraphOptions.DEFAULT,
                2000,
                links -> IntStream.range(9, 600).forEach(link -> links.add(link / 3, link % 3, "NEEDS", 1)));
        Portraits portraits = new Portraits(graph, first(200), arena, workers);

        assertThat(portraits.caption(0, node -> (node < 3 ? "runtime" : node < 200 ? "haskell-" : "tool-") + node))
                .isEqualTo("haskell-3, haskell-4, runtime0");
        assertThat(portraits.caption(0, node -> "package " + node)).isEqualTo("package 0, package 1, package 2");
    }

    @Test
    void flowTellsOneWayFromBothWays() {
        GraphOptions directed = Options.of("directed", List.of("PAID"));
        Consumer<LinkList> oneWay = links -> {
            IntStream.range(0, 9).forEach(pair -> links.add(pair / 3, 3 + pair % 3, "PAID", 1));
            links.add(0, 1, "KNOWS", 1);
            links.add(0, 6, "KNOWS", 1);
            IntStream.range(6, 29).forEach(node -> links.add(node, node + 1, "KNOWS", 1));
        };
        Consumer<LinkList> bothWays = oneWay.andThen(links ->
                IntStream.range(0, 9).forEach(pair -> links.add(3 + pair % 3, pair / 3, "PAID", 1)));

        Interiors interiors = new Interiors(graph(directed, 30, oneWay), first(6), arena, workers);
        assertThat(interiors.flow(0)).hasValue(1);
        assertThat(interiors.types(0)).isEqualTo(Map.of("PAID", 9L, "KNOWS", 1L));
        assertThat(interiors.conductance(0)).isCloseTo(1.0 / 21, within(1e-6));
        assertThat(new Interiors(graph(directed, 30, bothWays), first(6), arena, workers).flow(0))
                .hasValue(0);
        assertThat(new Interiors(graph(GraphOptions.DEFAULT, 30, oneWay), first(6), arena, workers).flow(0))
                .isEmpty();
    }

    /** Nodes 0 to 2 pay 3 to 5, which are also in a group of twelve whose links point at random. */
    @Test
    void aNodeHasARoleInEachCommunityAndChanceMakesNone() {
        Random random = new Random(1);
        PropertyGraph graph = graph(Options.of("directed", true), 15, links -> {
            IntStream.range(0, 9).forEach(pair -> links.add(pair / 3, 3 + pair % 3, "PAID", 1));
            for (int a = 3; a < 15; a++) {
                for (int b = Math.max(6, a + 1); b < 15; b++) {
                    int from = random.nextBoolean() ? a : b;
                    links.add(from, a + b - from, "PAID", random.nextInt(2));
                }
            }
        });
        IntLists memberships = ListBuilder.build(
                15,
                arena,
                workers,
                (worker, node, out) -> IntStream.of(0, 1)
                        .filter(community -> community == 0 ? node >= 3 : node < 6)
                        .forEach(out::add));
        Explanation explanation = new Explanation(graph.graph(), new Numbering(memberships, 2), arena, workers);
        Roles roles = new Roles(graph, explanation, arena, workers);

        Cover cover = explanation.cover();
        assertThat(IntStream.range(0, 6).mapToObj(node -> roles.of(cover.membershipOf(node, 1))))
                .containsExactly(Role.SENDER, Role.SENDER, Role.SENDER, Role.RECEIVER, Role.RECEIVER, Role.RECEIVER);
        assertThat(IntStream.range(3, 15).mapToObj(node -> roles.of(cover.membershipOf(node, 0))))
                .containsOnly(Role.BOTH);
    }

    private PropertyGraph graph(GraphOptions options, int nodes, Consumer<LinkList> links) {
        PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers);
        links.accept(builder.newLinks());
        return builder.build(nodes, false);
    }

    /** One community, of the first nodes. */
    private IntLists first(int nodes) {
        return ListBuilder.build(
                1,
                arena,
                workers,
                (worker, list, out) -> IntStream.range(0, nodes).forEach(out::add));
    }
}
