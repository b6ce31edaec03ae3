package org.neo4jitem.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.prediction.Predictions.Row;

/** With weights, people are offered what they will like, and not merely what they will rate. */
class RatingsTest {
    /**
     * People and items come in kinds. A person rates the own kind and the next one with given chances, and any other
     * item with a third. Then come the stars for the own kind and for the others, how far they stray, and the least
     * share of right rows. In the third case the kinds differ by one star at times.
     */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "all kinds are rated alike,        200, 100, 5, 0.3,  0.3,  0.3,  5, 1, 0, 0.85",
        "ratings are noisy,                150, 120, 3, 0.25, 0.25, 0.25, 4, 2, 1, 0.85",
        "a disliked kind is rated most,    200, 100, 4, 0.25, 0.5,  0.05, 5, 2, 1, 0.75",
        "ratings are sparse,               400, 200, 4, 0.1,  0.1,  0.1,  5, 1, 1, 0.85",
        "half of all ratings are the best, 100, 80,  2, 0.3,  0.3,  0.3,  5, 3, 0, 0.85"
    })
    void theBestThreeAreOfTheLikedKind(ArgumentsAccessor row) {
        int people = row.getInteger(1);
        int items = row.getInteger(2);
        int kinds = row.getInteger(3);
        SplittableRandom random = new SplittableRandom(1);

        List<Row> rows = rate(people, items, (person, item) -> {
            int distance = Math.floorMod(item - person, kinds);
            int stars = row.getInteger(distance == 0 ? 7 : 8) + random.nextInt(-1, 2) * row.getInteger(9);
            return random.nextDouble() < row.getDouble(4 + Math.min(2, distance)) ? Math.max(1, Math.min(5, stars)) : 0;
        });

        assertThat(rows).hasSize(3 * people);
        assertThat(rows.stream()
                        .filter(each -> (each.target() - people - each.source()) % kinds == 0)
                        .count())
                .isGreaterThan((long) (row.getDouble(10) * rows.size()));
    }

    @Test
    void whatManyRateAndNobodyLikesIsNotOfferedEvenToAStranger() {
        SplittableRandom random = new SplittableRandom(1);

        List<Row> rows = rate(
                200,
                60,
                (person, item) -> person == 0 || random.nextDouble() > (item < 6 ? 0.7 : 0.15)
                        ? 0
                        : item < 6 ? 1 : random.nextInt(3, 6));

        assertThat(rows).hasSize(600).allMatch(row -> row.target() >= 200 + 6);
    }

    /** A rating of 0 is none. */
    private static List<Row> rate(int people, int items, IntBinaryOperator stars) {
        return Asking.of("RATED").top(3).rows((arena, workers) -> {
            PropertyGraphBuilder builder = new PropertyGraphBuilder(GraphOptions.DEFAULT, arena, workers);
            LinkList links = builder.newLinks();
            for (int node = 0; node < people + items; node++) {
                builder.setLabels(node, builder.labelsOf(List.of(node < people ? "Person" : "Item")));
                for (int item = 0; node < people && item < items; item++) {
                    links.add(node, people + item, "RATED", stars.applyAsInt(node, item));
                }
            }
            return builder.build(people + items, true);
        });
    }
}
