package org.neo4jitem.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.neo4jitem.benchmark.planted.Shop.BOUGHT;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.benchmark.input.TypedGraph;
import org.neo4jitem.benchmark.input.TypedGraph.Link;
import org.neo4jitem.benchmark.planted.Shop;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.prediction.Predictions.Row;
import org.neo4jitem.testing.Options;

/** Predicting one type of a property graph. */
class RecommendationsTest {
    private static final Shop SHOP = new Shop(6);
    private static final TypedGraph WHOLE = SHOP.generate(1);
    private static final int NEW_USERS = 24;
    private static final int STRANGER = NEW_USERS;
    private static final int FIRST_NEW_ITEM = SHOP.userCount() + SHOP.itemCount() - 12;
    /** Some users and items have no purchase, one user has nothing at all, and a tenth of the purchases are hidden. */
    private static final TypedGraph GRAPH = WHOLE.keeping(link -> link.source() != STRANGER
            && link.target() != STRANGER
            && !(link.type().equals(BOUGHT) && (link.source() < NEW_USERS || isHidden(link)))
            && !(isNewItem(link.target()) && link.source() < SHOP.userCount()));

    private static final Set<Link> LINKS = Set.copyOf(GRAPH.links());
    private static final List<Row> ROWS = Asking.of(BOUGHT).rows(GRAPH);

    @Test
    void everyUserGetsItemsThatItHasNotBoughtThoughItMayHaveViewedThem() {
        assertThat(ROWS)
                .hasSize(10 * SHOP.userCount())
                .allMatch(row -> label(row.source()).equals("User")
                        && label(row.target()).equals("Item"))
                .noneMatch(row -> LINKS.contains(new Link(row.source(), BOUGHT, row.target())))
                .anyMatch(row -> LINKS.contains(new Link(row.source(), "VIEWED", row.target())));
        assertThat(Asking.of(BOUGHT).onThreads(3).rows(GRAPH)).isEqualTo(ROWS);
    }

    @Test
    void hiddenPurchasesAreFoundAboutAsOftenAsTheScoresSay() {
        Set<Link> hidden = WHOLE.links().stream()
                .filter(link -> link.type().equals(BOUGHT) && link.source() > STRANGER && isHidden(link))
                .collect(Collectors.toSet());
        List<Row> rows = ROWS.stream().filter(row -> row.source() > STRANGER).toList();
        double found = rows.stream()
                .filter(row -> hidden.contains(new Link(row.source(), BOUGHT, row.target())))
                .count();

        assertThat(found / hidden.size()).isGreaterThan(0.3);
        assertThat(rows.stream().mapToDouble(Row::score).sum() / found).isCloseTo(1, within(0.25));
    }

    @Test
    void viaNamesNeighboursAndForABuyerItsPurchasesOfThatTaste() {
        assertThat(ROWS)
                .allMatch(row ->
                        row.via().size() <= 3 && row.via().intStream().allMatch(via -> isLinked(row.source(), via)));
        assertThat(ROWS.stream().filter(row -> row.source() > STRANGER))
                .noneMatch(row -> row.via().isEmpty());
        assertThat(share(
                        ROWS,
                        row -> row.source() > STRANGER && SHOP.tasteOf(row.source()) == SHOP.tasteOf(row.target()),
                        row -> LINKS.contains(
                                        new Link(row.source(), BOUGHT, row.via().getInt(0)))
                                && SHOP.tasteOf(row.via().getInt(0)) == SHOP.tasteOf(row.target())))
                .isGreaterThan(0.85);
    }

    @Test
    void aUserWithoutPurchasesGetsTheTasteOfItsFriends() {
        assertThat(share(ROWS, row -> row.source() < NEW_USERS, RecommendationsTest::suitsTaste))
                .isGreaterThan(0.65);
    }

    @Test
    void aUserWithNothingGetsTheMostPopularAtALowScore() {
        Map<Integer, Long> sales = GRAPH.links().stream()
                .filter(link -> link.type().equals(BOUGHT))
                .collect(Collectors.groupingBy(Link::target, Collectors.counting()));
        List<Row> rows = ROWS.stream().filter(row -> row.source() == STRANGER).toList();

        assertThat(rows).allMatch(row -> row.score() < 0.1 && row.via().isEmpty() && row.community() < 0);
        assertThat(rows.stream().map(row -> sales.get(row.target())))
                .containsExactlyElementsOf(sales.values().stream()
                        .sorted(Comparator.reverseOrder())
                        .limit(10)
                        .toList());
    }

    @Test
    void anItemThatNobodyBoughtReachesTheBuyersOfItsBrandAsANodeOrAsAProperty() {
        for (List<String> properties : List.of(List.<String>of(), List.of("MADE_BY"))) {
            List<Row> rows = Asking.of(BOUGHT)
                    .with(Options.of("nodeProperties", properties))
                    .among(RecommendationsTest::isNewItem)
                    .top(2)
                    .rows(GRAPH);

            assertThat(rows).hasSize(2 * SHOP.userCount());
            assertThat(share(
                            rows,
                            row -> row.source() > STRANGER,
                            row -> suitsTaste(row) && !row.via().isEmpty()))
                    .isGreaterThan(0.9);
        }
    }

    @Test
    void targetsAreChosenBeforeTheBestAndChangeNoScore() {
        List<Row> all = Asking.of(BOUGHT).top(Integer.MAX_VALUE).rows(GRAPH);
        List<Row> some = Asking.of(BOUGHT).among(node -> node % 7 == 0).rows(GRAPH);

        long bought = LINKS.stream().filter(link -> link.type().equals(BOUGHT)).count();
        assertThat(all.size()).isEqualTo(SHOP.userCount() * SHOP.itemCount() - bought);
        assertThat(some)
                .hasSize(10 * SHOP.userCount())
                .allMatch(row -> row.target() % 7 == 0)
                .allMatch(Set.copyOf(all)::contains);
        assertThat(all).anyMatch(row -> isNewItem(row.target()));
    }

    @Test
    void aStrayRelationshipNeitherMixesUsersIntoTheListsNorTurnsThemRound() {
        List<Link> links = new ArrayList<>(
                GRAPH.keeping(link -> link.type().equals(BOUGHT)).links());
        links.addAll(List.of(new Link(100, BOUGHT, 101), new Link(SHOP.userCount(), BOUGHT, 102)));
        TypedGraph stray = new TypedGraph("stray", GRAPH.nodes(), links);

        assertThat(Asking.of(BOUGHT).rows(stray))
                .filteredOn(row -> row.source() > STRANGER)
                .allMatch(row -> label(row.source()).equals("User")
                        && label(row.target()).equals("Item"));
        assertThat(Asking.ANY.rows(stray))
                .isNotEmpty()
                .noneMatch(row -> label(row.source()).equals(label(row.target())));
    }

    @Test
    void furtherLabelsDoNotHideWhatANodeIs() {
        List<Row> rows = Asking.of(BOUGHT).rows((arena, workers) -> {
            PropertyGraphBuilder builder = new PropertyGraphBuilder(GraphOptions.DEFAULT, arena, workers);
            for (int node = 0; node < GRAPH.nodes().size(); node++) {
                String further = node < NEW_USERS ? "New" : "Tier" + node % 3;
                builder.setLabels(node, builder.labelsOf(List.of("Entity", label(node), further)));
            }
            LinkList list = builder.newLinks();
            GRAPH.links().forEach(link -> list.add(link.source(), link.target(), link.type(), 1));
            return builder.build(GRAPH.nodes().size(), false);
        });

        assertThat(rows)
                .hasSize(10 * SHOP.userCount())
                .allMatch(row -> label(row.source()).equals("User")
                        && label(row.target()).equals("Item"));
    }

    @Test
    void aTypeThatCannotBePredictedIsRefusedWithTheRemedy() {
        TypedGraph graph = new Shop(1).generate(1);

        assertThatThrownBy(() -> Asking.of("BOUGTH").rows(graph))
                .hasMessageContainingAll("'predictType' is 'BOUGTH'", "Did you mean 'BOUGHT'", "FRIEND, MADE_BY");
        assertThatThrownBy(() -> Asking.of(BOUGHT)
                        .with(Options.of("typeWeights", "equal"))
                        .rows(graph))
                .hasMessageContaining("typeWeights: 'equal' merges");
        assertThatThrownBy(() -> Asking.of(BOUGHT)
                        .with(Options.of("typeWeights", Map.of(BOUGHT, 0.0)))
                        .rows(graph))
                .hasMessageContaining("which typeWeights leaves out");
    }

    private static boolean isHidden(Link link) {
        return Math.floorMod(HashCommon.mix(1000 * link.source() + link.target()), 10) == 0;
    }

    private static boolean isNewItem(int node) {
        return node >= FIRST_NEW_ITEM && label(node).equals("Item");
    }

    private static boolean isLinked(int node, int other) {
        return Stream.of(BOUGHT, "VIEWED", "FRIEND")
                .anyMatch(type ->
                        LINKS.contains(new Link(node, type, other)) || LINKS.contains(new Link(other, type, node)));
    }

    private static boolean suitsTaste(Row row) {
        return SHOP.tasteOf(row.source()) == SHOP.tasteOf(row.target());
    }

    private static String label(int node) {
        return WHOLE.nodes().get(node).label();
    }

    private static double share(List<Row> rows, Predicate<Row> among, Predicate<Row> wanted) {
        return rows.stream()
                .filter(among)
                .mapToInt(row -> wanted.test(row) ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
