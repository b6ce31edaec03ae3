package org.neo4jitem.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.benchmark.input.TypedGraph;
import org.neo4jitem.benchmark.input.TypedGraph.Link;
import org.neo4jitem.benchmark.planted.Shop;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.prediction.Predictions.Row;
import org.neo4jitem.testing.Options;

/** Which pairs get rows among nodes of one label. */
class SidesAndDirectionTest {
    private static final String TYPE = "KNOWS";
    private static final GraphOptions DIRECTED = Options.of("directed", true);

    private final List<Link> links = new ArrayList<>();

    @Test
    void theEndsOfAPathOfThreeAreOfferedToEachOther() {
        link(0, 1);
        link(2, 1);

        for (Asking asking : List.of(Asking.ANY, Asking.of(TYPE))) {
            assertThat(asking.rows(people()))
                    .map(row -> List.of(row.source(), row.target(), row.via().getInt(0)))
                    .containsExactly(List.of(0, 2, 1), List.of(2, 0, 1));
        }
    }

    @Test
    void twoPeopleWithManyFriendsInCommonAreOfferedToEachOther() {
        for (int friends : new int[] {6, 40}) {
            links.clear();
            IntStream.range(0, 2 * friends).forEach(i -> link(i % 2, 2 + i / 2));
            Row first = Asking.ANY.rows(people()).get(0);

            assertThat(List.of(
                            first.source(),
                            first.target(),
                            first.commonNeighbours(),
                            first.via().size()))
                    .containsExactly(0, 1, friends, 3);
        }
    }

    @Test
    void sidesThatNoLabelShowsOutlastStrayLinks() {
        Shop shop = new Shop(3);
        shop.generate(1).links().stream()
                .filter(link -> link.type().equals(Shop.BOUGHT))
                .forEach(link -> link(link.source(), link.target()));
        IntStream.range(0, 5).forEach(user -> link(user, user + 1));

        List<Row> rows = Asking.ANY.top(50).rows(people());

        assertThat(rows.size()).isGreaterThan(20 * shop.userCount());
        assertThat(rows)
                .filteredOn(row -> row.source() < shop.userCount() == row.target() < shop.userCount())
                .isEmpty();
    }

    @Test
    void directedRowsPointFromEachStageToTheNext() {
        SplittableRandom random = new SplittableRandom(1);
        for (int node = 0; node < 90; node++) {
            int next = 30 * (node / 30 + 1);
            int source = node;
            random.ints(next, next + 30).distinct().limit(10).forEach(target -> link(source, target));
        }

        for (Asking asking : List.of(Asking.ANY, Asking.of(TYPE))) {
            List<Row> rows = asking.with(DIRECTED).top(3).rows(people());

            assertThat(rows)
                    .filteredOn(row -> row.source() < 90)
                    .hasSize(3 * 90)
                    .allMatch(row -> row.target() / 30 == row.source() / 30 + 1)
                    .noneMatch(row -> links.contains(new Link(row.source(), TYPE, row.target())));
        }
    }

    @Test
    void whereLinksAreAnsweredTheMissingAnswerComesFirstButOnlyWithDirection() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 300; i++) {
            int[] pair = random.ints(1, 100).distinct().limit(2).toArray();
            link(pair[0], pair[1]);
            link(pair[1], pair[0]);
        }
        link(0, 5);
        link(5, 0);
        link(7, 0);

        assertThat(Asking.ANY.with(DIRECTED).rows(people()).get(0))
                .matches(row -> row.source() == 0 && row.target() == 7 && row.score() > 0.5);
        assertThat(Asking.of(TYPE).rows(people())).noneMatch(row -> row.source() == 0 && row.target() == 7);
    }

    private void link(int source, int target) {
        links.add(new Link(source, TYPE, target));
    }

    private TypedGraph people() {
        int last = links.stream()
                .mapToInt(link -> Math.max(link.source(), link.target()))
                .max()
                .orElseThrow();
        return new TypedGraph(
                "people",
                IntStream.rangeClosed(0, last)
                        .mapToObj(id -> new TypedGraph.Node(id, "Person", ""))
                        .toList(),
                links);
    }
}
