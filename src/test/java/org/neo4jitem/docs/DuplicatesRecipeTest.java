package org.neo4jitem.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4jitem.testing.TestServer;

/** The sample of the recipe, in which contact n + 160 repeats contact n. */
class DuplicatesRecipeTest {
    private final TestServer server = TestServer.shared();

    @Test
    void duplicatesAreFoundReviewedAndChecked() {
        List<List<Record>> answers = Script.recipe("duplicates").statements().stream()
                .map(statement -> server.run(statement))
                .toList();

        List<List<Integer>> groups = answers.get(2).stream()
                .map(row -> row.get("contacts").asList(Value::asInt))
                .toList();
        assertThat(groups)
                .hasSizeGreaterThanOrEqualTo(38)
                .allMatch(ids -> ids.equals(List.of(ids.get(0), ids.get(0) + 160)));

        List<Record> doubtful = answers.get(3);
        assertThat(doubtful).hasSize(10);
        assertThat(doubtful.get(0).get("shared").size()).isBetween(1, 2);
        assertThat(doubtful.get(0).get("confidence").asDouble())
                .isLessThan(doubtful.get(9).get("confidence").asDouble());

        assertThat(answers.get(4)).map(row -> row.get("duplicateOf").asInt()).containsExactly(51);

        assertThat(warnings("['Contact', 'Email', 'Phone'], '*', {memberLabels: 'Contact', minCommunitySize: 2}"))
                .singleElement()
                .asString()
                .startsWith("'none' in 'PHONE' is shared by 40 nodes");
        assertThat(warnings("'Contact', '*', {nodeProperties: ['email', 'phone', 'street']}"))
                .anyMatch(warning -> warning.startsWith("'none' in 'phone'"))
                .anyMatch(warning -> warning.contains("lower minCommunitySize"));
    }

    private List<String> warnings(String arguments) {
        return server.single("CALL item.stats(" + arguments + ") YIELD warnings RETURN warnings")
                .get("warnings")
                .asList(Value::asString);
    }
}
