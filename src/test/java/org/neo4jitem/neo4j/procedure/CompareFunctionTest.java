package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.testing.TestServer;

class CompareFunctionTest {
    private static final Map<String, Object> SAME = Map.of("nmi", 1.0, "nmiMax", 1.0, "f1", 1.0);

    private final TestServer server = TestServer.shared();

    @Test
    void scoresCoversOverDifferentMembers() {
        Similarity expected =
                Similarity.of(new int[][] {{0, 1, 2}, {2, 3, 4, 5}}, new int[][] {{0, 1}, {3, 4, 5, 6}, {7}});

        assertThat(compare("[['a', 'b', 'c'], ['c', 1, 2, 3]], [['a', 'b'], [1, 2, 3, 4], [5]]")
                        .asMap())
                .isEqualTo(Map.of("nmi", expected.nmi(), "nmiMax", expected.nmiMax(), "f1", expected.f1()));
        assertThat(expected.nmi()).isNotEqualTo(expected.nmiMax()).isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void membersAreTheSameWhenCypherCallsThemEqual() {
        assertThat(compare("[[1, 0, [2], {a: 3}], [2.5, date('2020-01-01')]],"
                                + " [[date('2020-01-01'), 2.5], [1.0, -0.0, [2.0], {a: 3.0}]]")
                        .asMap())
                .isEqualTo(SAME);
        assertThat(compare("[[1, 9007199254740993]], [['1', 9007199254740992]]").asMap())
                .containsEntry("f1", 0.0);
    }

    @Test
    void nodesAndStoredListsAreMembersAndCommunities() {
        server.run("CREATE (:A {ids: [1, 2]}), (:B {ids: [3.0]}), (:C)");

        Record scores = server.single("""
                MATCH (a:A), (b:B), (c:C)
                RETURN item.compare([[a, b], [c]], [[c], [b, a, a]]),
                       item.compare([a.ids, b.ids], [[3], [1, 2]]),
                       item.compare([[a]], [[id(a)]]).f1""");

        assertThat(scores.values()).extracting(Value::asObject).containsExactly(SAME, SAME, 0.0);
    }

    @Test
    void nullGivesNull() {
        assertThat(compare("null, [[1]]").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[1, 2], [[1]]           | a | has 1 at index 0",
                "[[1]], [[1], [2, null]] | b | has a null in the list at index 1",
                "[[1]], 7                | b | but is 7"
            })
    void otherShapesAreExplained(String arguments, String argument, String fault) {
        assertThatThrownBy(() -> compare(arguments))
                .hasMessageContainingAll("argument " + argument + " must be a list of lists", fault);
    }

    private Value compare(String arguments) {
        return server.single("RETURN item.compare(" + arguments + ")").get(0);
    }
}
