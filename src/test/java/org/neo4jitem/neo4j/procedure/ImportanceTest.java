package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

/** The column {@code importance} on a graph small enough for paper. */
class ImportanceTest {
    private final TestServer server = TestServer.shared();

    /**
     * Each of a clique's edges holds all its nodes. In the clique of seven the odds are 21 / 1, but 21 / (15 + 1) for
     * the shared person; in the clique of six they are 15 / 1 and 15 / (21 + 1).
     */
    @ParameterizedTest
    @ValueSource(strings = {"{}", "{refine: false}"})
    void twoCliquesHaveTheValuesWorkedOutOnPaper(String config) {
        People.twoCliques().create(server);
        double[] shared = {1.0 / 97, 1.0 / 111};
        double[] others = {16.0 / 97, 22.0 / 111};

        assertThat(People.memberships(server, "item.stream('Person', 'FRIEND', " + config + ")"))
                .hasSize(13)
                .allSatisfy(row -> assertThat(row.get("importance").asDouble())
                        .isCloseTo((person(row) == 6 ? shared : others)[community(row)], within(1e-12)));
    }

    private static int person(Record membership) {
        return membership.get("node.id").asInt();
    }

    private static int community(Record membership) {
        return membership.get("communityId").asInt();
    }
}
