package org.neo4jitem.benchmark.recommend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.benchmark.input.TypedGraph;
import org.neo4jitem.benchmark.planted.Shop;

class RecommendersTest {
    /** Users 0, 1 and 2 have the items 3; 3 and 4; and 3, 4 and 5. */
    private final Recommenders small = new Recommenders(
            new TypedGraph(
                    "small",
                    IntStream.range(0, 6)
                            .mapToObj(id -> new TypedGraph.Node(id, "N", ""))
                            .toList(),
                    Stream.of("03", "13", "14", "23", "24", "25")
                            .map(pair -> new TypedGraph.Link(pair.charAt(0) - '0', "T", pair.charAt(1) - '0'))
                            .toList()),
            "T");

    @Test
    void popularityAndTheWalkAreAsWorkedOutByHand() {
        assertThat(small.best(0, small.popularity()).toIntArray()).containsExactly(4, 5);
        assertThat(small.rp3beta(1).of(0)[4]).isCloseTo((1.0 / 2 + 1.0 / 3) / 3 / 2, within(1e-12));
    }

    @Test
    void easeIsTheRidgeRegressionFromEitherSide() {
        // Item 4 on items 3 and 5: (3 + 1) a + b = 2, and a + (1 + 1) b = 1.
        assertThat(small.easeByTargets(1).of(0)[4]).isCloseTo(3.0 / 7, within(1e-12));
        assertThat(small.easeBySources(1).of(0)[4]).isCloseTo(3.0 / 7, within(1e-12));
    }

    @Test
    void recallIsTheShareOfTheHiddenThatAreFound() {
        Split split = Split.ofLinks(new Shop(2).generate(1), Shop.BOUGHT, 1);
        TypedGraph.Link one = split.hidden().iterator().next();

        assertThat(split.shown().links()).doesNotContainAnyElementsOf(split.hidden());
        assertThat(split.recall(source -> source == one.source() ? IntList.of(one.target()) : IntList.of()))
                .isEqualTo(1.0 / split.hidden().size());
    }
}
