package org.neo4jitem.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SimilarityTest {
    private static final int[][] HALVES = {{0, 1, 2, 3}, {4, 5, 6, 7}};

    @Test
    void aCoverEqualsItselfInAnyOrder() {
        assertThat(Similarity.of(HALVES, new int[][] {{7, 6, 5, 4, 4}, {}, {0, 1, 2, 3}}))
                .isEqualTo(new Similarity(1, 1, 1));
        assertThat(Similarity.of(new int[][] {{1, 2}}, new int[][] {{1, 2}})).isEqualTo(new Similarity(1, 1, 1));
    }

    @Test
    void independentCoversShareNoInformation() {
        Similarity similarity = Similarity.of(HALVES, new int[][] {{0, 1, 4, 5}, {2, 3, 6, 7}});
        assertThat(similarity.nmi()).isCloseTo(0, within(1e-12));
        assertThat(similarity.nmiMax()).isCloseTo(0, within(1e-12));
        assertThat(similarity.f1()).isEqualTo(0.5);
    }

    @Test
    void aCoverOverFewerNodesIsScoredOnAll() {
        // One direction explains all and the other half, of two communities of one bit each.
        assertThat(Similarity.of(HALVES, new int[][] {{0, 1, 2, 3}})).isEqualTo(new Similarity(0.75, 0.5, 0.75));
    }

    @Test
    void nothingResemblesOnlyNothing() {
        assertThat(Similarity.of(HALVES, new int[0][])).isEqualTo(new Similarity(0, 0, 0));
        assertThat(Similarity.of(new int[0][], new int[0][])).isEqualTo(new Similarity(1, 1, 1));
    }
}
