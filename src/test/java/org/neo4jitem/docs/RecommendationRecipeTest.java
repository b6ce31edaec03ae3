package org.neo4jitem.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

/** The shop of prediction.md, through the procedures. */
class RecommendationRecipeTest {
    private static final Page PAGE = Page.at("docs/prediction.md");
    private static final String STORED = """
            MATCH (reader)-[r:RECOMMENDED]->(book)
            RETURN reader.name AS reader, book.title AS book, r.score AS score, r.because AS because
            ORDER BY reader, book""";
    private static final String PREDICTED = """
            CALL item.predict(['Reader', 'Book'], ['LIKES', 'FOLLOWS'], $config) YIELD source, target, score, via
            RETURN source.name AS reader, target.title AS book, score, [n IN via | coalesce(n.title, n.name)] AS because
            ORDER BY reader, book""";

    private final TestServer server = TestServer.shared();

    @BeforeEach
    void fillTheShop() {
        new Script(PAGE.cypherStartingWith("UNWIND")).run(server);
    }

    @Test
    void theRecipeStoresTheRowsInBatchesAndARerunReplacesThem() {
        Script recipe = new Script(PAGE.cypherStartingWith("// Store").replace("OF 10000 ROWS", "OF 2 ROWS"));
        recipe.run(server);

        assertThat(server.run(STORED)).hasSizeGreaterThan(2).isEqualTo(predicted("LIKES"));
        assertThat(pairs(server.run(STORED))).contains("Ana Ubik");

        server.run("MATCH (a:Reader {name: 'Ana'}), (b:Book {title: 'Ubik'}) CREATE (a)-[:LIKES]->(b)");
        recipe.run(server);

        assertThat(server.run(STORED)).isEqualTo(predicted("LIKES"));
        assertThat(pairs(server.run(STORED))).doesNotContain("Ana Ubik");
    }

    @Test
    void aQueryNamesTheTypeInAColumn() {
        String query = "MATCH (source)-[r]->(target) RETURN source, target, type(r) AS type";
        String call = PREDICTED.replaceFirst("item.predict\\(.*\\$config", "item.cypher.predict(\\$query, \\$config");

        assertThat(server.run(call, Map.of("query", query, "config", Map.of("predictType", "LIKES"))))
                .isEqualTo(predicted("LIKES"));
    }

    @Test
    void aWrongTypeOrTargetIsRefused() {
        assertThatThrownBy(() -> predicted("LIKE")).hasMessageContaining("Did you mean 'LIKES'");
        assertThatThrownBy(() -> server.run(PREDICTED, Map.of("config", Map.of("targetNodes", "Ubik"))))
                .hasMessageContaining("'targetNodes' must be a node or a list of nodes");
    }

    private List<Record> predicted(String type) {
        return server.run(PREDICTED, Map.of("config", Map.of("predictType", type)));
    }

    private static List<String> pairs(List<Record> rows) {
        return rows.stream()
                .map(row -> row.get("reader").asString() + " " + row.get("book").asString())
                .toList();
    }
}
