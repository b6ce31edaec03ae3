package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4jitem.store.WriteAs;

/** A uniqueness constraint refuses a write for just the values that Neo4j itself takes for equal. */
class UniqueValuesTest {
    @Test
    void refusalFollowsNeo4jsEquality() {
        Club club = new Club(2);
        club.run("CREATE CONSTRAINT mine FOR (x:Community_0) REQUIRE x.key IS UNIQUE");
        List<String> values = List.of(
                "1",
                "1.0",
                "'1'",
                "[1]",
                "[1.0]",
                "'[1]'",
                "['a', 'b']",
                "['a, b']",
                "date('2020-01-02')",
                "'2020-01-02'");

        for (int first = 0; first < values.size(); first++) {
            for (String second : values.subList(first + 1, Math.min(first + 3, values.size()))) {
                String pair = values.get(first) + " = " + second;
                club.run("MATCH (a {id: 0}), (b {id: 1}) SET a.key = " + values.get(first) + ", b.key = " + second);

                Throwable refusal = catchThrowable(() -> club.committed(
                        transaction -> club.open(transaction, Club.as(WriteAs.LABELS), (store, ids, arena, workers) -> {
                            store.admit(ids);
                            return store;
                        })));

                assertThat(String.valueOf(refusal).contains("the same values"))
                        .as(pair)
                        .isEqualTo(club.value("RETURN " + pair));
            }
        }
    }
}
