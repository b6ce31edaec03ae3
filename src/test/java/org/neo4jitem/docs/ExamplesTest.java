package org.neo4jitem.docs;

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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

/**
 * Runs all the Cypher of the README, docs and cypher folders. A page starts with the sample graphs and no stored
 * result, and its blocks run from top to bottom. A statement with RETURN must give a row, unless a comment in the
 * block, "// No rows" or "// Fails: message", says otherwise. A table right below a block is its result, and must match
 * in header and rows; any other table needs a sentence before it.
 */
class ExamplesTest {
    private static final Pattern FAILS = Pattern.compile("// Fails: (.+)");

    private final TestServer server = TestServer.shared();

    @BeforeEach
    void loadSamples() {
        Script.recipe("les-miserables").run(server);
        Script.recipe("karate").run(server);
        Script.recipe("town").run(server);
        Script.recipe("payments").run(server);
    }

    static Stream<Page> pagesWithCypher() throws IOException {
        return Page.all().stream().filter(page -> !page.examples().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("pagesWithCypher")
    void everyBlockOfAPageRuns(Page page) {
        page.examples().forEach(this::check);
    }

    @Test
    void aTableThatIsNotTheResultFails(@TempDir Path folder) throws IOException {
        String table = "| one |\n|---|\n| 1 |";
        check(example(folder, "RETURN 1 AS one", table));

        for (String other : List.of("RETURN 1 AS uno", "RETURN 2 AS one", "MATCH (n:None) DELETE n")) {
            Page.Example stale = example(folder, other, table);
            assertThatThrownBy(() -> check(stale), other).hasMessageContaining("the table below");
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

        Script.recipe("shop").run(server);
        Script.recipe("detect").run(server);
        Script.recipe("detect-levels").run(server);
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

    private static Page.Example example(Path folder, String cypher, String table) throws IOException {
        Path page = Files.writeString(folder.resolve("page.md"), "```cypher\n" + cypher + "\n```\n\n" + table);
        return Page.at(page.toString()).examples().get(0);
    }

    private void check(Page.Example example) {
        Script script = example.script();
        Matcher fails = FAILS.matcher(script.text());
        List<Record> rows = List.of();
        if (fails.find()) {
            assertThatThrownBy(() -> script.run(server), script.text()).hasMessageContaining(fails.group(1));
        } else {
            rows = runExpectingRows(script);
        }
        if (example.below() != null) {
            assertShows(example.below(), rows, "the table below " + script.text());
        }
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

    private static void assertShows(Table shown, List<Record> rows, String description) {
        assertThat(rows).as(description).isNotEmpty();
        assertThat(rows.get(0).keys()).as(description).isEqualTo(shown.header());
        List<List<String>> expected = shown.rows().stream()
                .map(row -> shown.header().stream().map(row::text).toList())
                .toList();
        assertThat(rows)
                .map(row -> row.values().stream()
                        .map(value -> String.valueOf(value.asObject()))
                        .toList())
                .as(description)
                .isEqualTo(expected);
    }
}
