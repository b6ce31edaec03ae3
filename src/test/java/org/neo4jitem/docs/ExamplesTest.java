package org.neo4jitem.docs;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

/**
 * Runs all the Cypher of the README, docs and cypher folders. A page starts with the two sample graphs and no stored
 * result, and its blocks run from top to bottom. A statement with RETURN must give a row, and a table right below a
 * block that has the result's columns must match it. A comment in a block, "// No rows" or "// Fails: message", says
 * otherwise.
 */
class ExamplesTest {
    private static final Pattern FAILS = Pattern.compile("// Fails: (.+)");

    private final TestServer server = TestServer.shared();

    @BeforeEach
    void loadSamples() {
        Script.recipe("les-miserables").run(server);
        Script.recipe("karate").run(server);
    }

    static Stream<Page> pagesWithCypher() throws IOException {
        return Page.all().stream().filter(page -> !page.examples().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("pagesWithCypher")
    void everyBlockOfAPageRuns(Page page) {
        for (Page.Example example : page.examples()) {
            Script script = example.script();
            Matcher fails = FAILS.matcher(script.text());
            if (fails.find()) {
                assertThatThrownBy(() -> script.run(server), script.text()).hasMessageContaining(fails.group(1));
                continue;
            }
            List<Record> rows = runExpectingRows(script);
            Table shown = example.below();
            if (shown != null && !rows.isEmpty() && rows.get(0).keys().equals(shown.header())) {
                assertShows(shown, rows);
            }
        }
    }

    @Test
    void everyRecipeRunsOnTheSamplesAndIsInTheIndex() throws IOException {
        List<String> recipes;
        try (Stream<Path> files = Files.list(Path.of("cypher"))) {
            recipes = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".cypher"))
                    .toList();
        }
        assertThat(Page.at("docs/recipes.md").rowsUnder("File"))
                .map(row -> row.text("File"))
                .containsExactlyInAnyOrderElementsOf(recipes);

        Script.recipe("detect").run(server);
        Files.copy(Path.of("cypher", "edges.csv"), TestServer.importFolder().resolve("edges.csv"), REPLACE_EXISTING);
        for (String recipe : recipes) {
            runExpectingRows(new Script(Files.readString(Path.of("cypher", recipe))));
        }
    }

    @Test
    void loadingTheSamplesAgainAddsNothing() {
        loadSamples();

        Record counts = server.single("""
                RETURN COUNT { (:Person) } AS people, COUNT { ()-[:FRIEND]->() } AS friendships,
                       COUNT { (:Member) } AS members, COUNT { ()-[:KNOWS]->() } AS ties,
                       COUNT { (:Member {club: 'Officer'}) } AS officers,
                       COUNT { ({name: 'Cosette'})-[:FRIEND {weight: 31}]-({name: 'Valjean'}) } AS heaviest
                """);
        assertThat(counts.values()).map(value -> value.asInt()).containsExactly(77, 254, 34, 78, 17, 1);
    }

    private List<Record> runExpectingRows(Script script) {
        List<Record> rows = List.of();
        for (String statement : script.statements()) {
            rows = server.run(statement);
            if (statement.contains("RETURN") && !script.text().contains("// No rows")) {
                assertThat(rows).as(statement).isNotEmpty();
            }
        }
        return rows;
    }

    private static void assertShows(Table shown, List<Record> rows) {
        List<List<String>> expected = shown.rows().stream()
                .map(row -> shown.header().stream().map(row::text).toList())
                .toList();
        assertThat(rows)
                .map(row -> row.values().stream()
                        .map(value -> String.valueOf(value.asObject()))
                        .toList())
                .as("the table of %s", shown.header())
                .isEqualTo(expected);
    }
}
