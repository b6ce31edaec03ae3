package org.neo4jitem.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4jitem.call.config.Key;
import org.neo4jitem.testing.TestServer;

/** The reference page says what the server says of the procedures, the function and the config. */
class ReferenceTest {
    private static final String OURS = " YIELD * WHERE name STARTS WITH 'item.' RETURN *";

    private final TestServer server = TestServer.shared();
    private final Page reference = Page.at("docs/reference.md");

    private record Procedure(String call, String mode, List<String> yields) {}

    @Test
    void proceduresHaveTheirArgumentsModeAndColumns() {
        List<Procedure> documented = reference.rowsUnder("Procedure").stream()
                .map(row ->
                        new Procedure(row.text("Procedure"), row.text("Mode").toUpperCase(Locale.ROOT), yields(row)))
                .toList();

        assertThat(server.run("SHOW PROCEDURES" + OURS))
                .map(row -> new Procedure(call(row), row.get("mode").asString(), names(row.get("returnDescription"))))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(documented);
    }

    @Test
    void functionsHaveTheirArguments() {
        assertThat(reference.rowsUnder("Function"))
                .map(row -> row.text("Function"))
                .isNotEmpty()
                .hasSameElementsAs(server.run("SHOW FUNCTIONS" + OURS).stream()
                        .map(ReferenceTest::call)
                        .toList());
    }

    @Test
    void everyConfigKeyIsListedOnce() {
        assertThat(reference.rowsUnder("Key"))
                .flatMap(row -> row.code("Key"))
                .containsExactlyInAnyOrderElementsOf(Key.texts());
    }

    @Test
    void theDefaultsAreThoseThatARunReports() {
        Script.recipe("karate").run(server);
        Map<String, Object> used = server.single("CALL item.stats('Member', 'KNOWS')")
                .get("configuration")
                .asMap();

        assertThat(reference.rowsUnder("Key"))
                .filteredOn(row -> row.code("Default").equals(List.of(row.text("Default"))))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(used)
                        .containsEntry(
                                row.text("Key"),
                                server.single("RETURN " + row.text("Default"))
                                        .get(0)
                                        .asObject()));
    }

    @Test
    void everyProcedureFunctionAndArgumentHasADescription() {
        for (String kind : List.of("PROCEDURES", "FUNCTIONS")) {
            assertThat(server.run("SHOW " + kind + OURS)).isNotEmpty().allSatisfy(row -> {
                assertThat(row.get("description").asString()).as(call(row)).isNotBlank();
                for (Value argument : row.get("argumentDescription").values()) {
                    // For want of a description, Neo4j gives the argument's signature.
                    assertThat(argument.get("description").asString())
                            .as("%s of %s", argument.get("name"), call(row))
                            .isNotBlank()
                            .doesNotContain("::");
                }
            });
        }
    }

    /** A row lists its columns, or refers to the summary, or to another procedure. */
    private List<String> yields(Table.Row procedure) {
        List<String> listed = procedure.code("Yields");
        if (listed.isEmpty()) {
            return reference.rowsUnder("Column").stream()
                    .flatMap(row -> row.code("Column").stream())
                    .toList();
        }
        return reference.rowsUnder("Procedure").stream()
                .filter(row -> row.text("Procedure").startsWith(listed.get(0) + "("))
                .findFirst()
                .map(this::yields)
                .orElse(listed);
    }

    private static String call(Record row) {
        return row.get("name").asString() + "(" + String.join(", ", names(row.get("argumentDescription"))) + ")";
    }

    private static List<String> names(Value fields) {
        return fields.asList(field -> field.get("name").asString());
    }
}
