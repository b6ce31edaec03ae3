package org.neo4jitem.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Record;
import org.neo4jitem.browser.Drawing.Circle;
import org.neo4jitem.demo.Demo;
import org.neo4jitem.docs.Page;
import org.neo4jitem.server.RealServer;

/**
 * Follows the documentation in Neo4j Browser, against the demo's server. Pictures go to the target folder, and with
 * {@code -Dpicture=docs/browser.png} the README's is taken again.
 */
class BrowserIT {
    private static final Page README = Page.at("README.md");
    private static final Page RECIPES = Page.at("docs/recipes.md");

    @TempDir
    private static Path folder;

    private static RealServer server;
    private static BrowserPage browser;

    @BeforeAll
    static void connect() throws IOException {
        server = Demo.start(RealServer.in(folder.resolve("server")));
        browser = new BrowserPage(folder);
        browser.connect(server.browserUri());
        browser.applyStyle(Path.of("cypher", "style.grass"));
    }

    @AfterAll
    static void stop() throws IOException {
        if (browser != null) {
            browser.close();
        }
        if (server != null) {
            server.close();
        }
    }

    @Test
    void aSharedPersonIsDrawnJoinedToEachOfTheirCommunities() throws IOException {
        browser.connectResultNodes(false);
        browser.run(README.cypherStartingWith("CALL item.detect"), "communityCount");
        browser.run(README.cypherStartingWith("MATCH"), "MEMBER_OF (");
        Drawing drawing = browser.drawing();
        browser.spreadCommunities();
        Files.write(Path.of(System.getProperty("picture", "target/browser.png")), browser.picture());

        List<Record> shared = server.query("""
                MATCH (person:Person)-[:MEMBER_OF]->(community:Community)
                WITH person, collect('#' + community.communityId + ' ' + community.caption) AS captions
                WHERE size(captions) > 1
                RETURN person.name AS name, captions""");
        assertThat(shared).isNotEmpty().allSatisfy(row -> {
            Circle person = drawing.circle(row.get("name").asString());
            List<Circle> communities = row.get("captions").asList(caption -> drawing.circle(caption.asString()));
            assertThat(person.memberOf())
                    .containsExactlyInAnyOrderElementsOf(
                            communities.stream().map(Circle::caption).toList());
            assertThat(person.fill()).isNotEqualTo(communities.get(0).fill());
        });
    }

    @Test
    void inTheLabelFormEachCommunityHasAColourAndASharedPersonTwo() throws IOException {
        browser.connectResultNodes(true);
        browser.run(RECIPES.cypherStartingWith("CALL item.detect"), "communityCount");
        browser.run(RECIPES.cypherStartingWith("MATCH"), "FRIEND (");
        Drawing drawing = browser.drawing();
        Files.write(Path.of("target", "browser-labels.png"), browser.picture());

        List<Record> people = server.query("""
                MATCH (person:Person)
                RETURN person.name AS name, [label IN labels(person) WHERE label =~ 'Community_[0-9]'] AS labels""");
        Map<Object, Set<String>> coloursOfCommunity = new HashMap<>();
        List<Circle> shared = new ArrayList<>();
        for (Record row : people) {
            Circle person = drawing.circle(row.get("name").asString());
            List<Object> labels = row.get("labels").asList();
            if (labels.size() == 1) {
                coloursOfCommunity
                        .computeIfAbsent(labels.get(0), label -> new HashSet<>())
                        .add(person.fill());
            } else if (labels.size() > 1) {
                shared.add(person);
            }
        }
        assertThat(coloursOfCommunity.values())
                .hasSizeGreaterThan(1)
                .doesNotHaveDuplicates()
                .allMatch(colours -> colours.size() == 1);
        assertThat(shared).isNotEmpty().noneMatch(person -> person.ring().equals(person.fill()));
    }

    @Test
    void theWalkDownStartsAtTheTopAndADoubleClickOpensAPart() throws IOException {
        browser.connectResultNodes(false);
        browser.run(Files.readString(Path.of("cypher", "detect-levels.cypher")), "Started streaming");
        try {
            Record part = server.query("""
                    MATCH (part:Community {itemRun: 'levels'})-[:PART_OF]->(top) WHERE NOT (top)-[:PART_OF]->()
                    RETURN part.communityId AS id, '#' + part.communityId + ' ' + part.caption AS caption,
                           '#' + top.communityId + ' ' + top.caption AS parent, COUNT { ()-->(part) } AS contents
                    ORDER BY top.size DESC, part.size DESC LIMIT 1""").get(0);
            browser.run(Files.readString(Path.of("cypher", "walk-down.cypher")), "PART_OF (");
            Drawing top = browser.drawing();
            String colour = browser.arrowColour("PART_OF");
            Drawing opened = browser.open(part.get("id").asLong());
            Files.write(Path.of("target", "browser-levels.png"), browser.picture());

            Circle circle = top.circle(part.get("caption").asString());
            assertThat(circle.memberOf())
                    .containsExactly(top.circle(part.get("parent").asString()).caption());
            assertThat(Files.readString(Path.of("cypher", "style.grass"))).contains("PART_OF { color: " + colour);
            assertThat(opened.circles())
                    .filteredOn(each -> each.memberOf().contains(circle.caption()))
                    .hasSize(part.get("contents").asInt());
        } finally {
            server.query("CALL item.clear('levels')");
        }
    }

    @Test
    void aPersonsCirclesAreDrawnWithoutAStoredResult() throws IOException {
        String recipe = Files.readString(Path.of("cypher", "circles.cypher"));
        browser.connectResultNodes(false);
        browser.run(recipe, "FRIEND (");
        Drawing drawing = browser.drawing();
        Files.write(Path.of("target", "browser-circles.png"), browser.picture());

        List<String> members = server.query(recipe).stream()
                .flatMap(row ->
                        row.get("members").asList(node -> node.get("name").asString()).stream())
                .distinct()
                .toList();
        assertThat(members).contains("Valjean").hasSizeGreaterThan(10).hasSameSizeAs(drawing.circles());
    }

    @Test
    void theExportRecipeDownloadsAsCsv() throws IOException {
        long memberships = server.query(README.cypherStartingWith("CALL item.detect"))
                .get(0)
                .get("membershipCount")
                .asLong();
        browser.run(Files.readString(Path.of("cypher", "export-csv.cypher")), "Started streaming");

        List<String> lines = Files.readAllLines(browser.exportCsv());

        assertThat(lines.get(0)).endsWith("name,communityId,strength,label");
        assertThat(lines.subList(1, lines.size()))
                .hasSize((int) memberships)
                .anyMatch(line -> line.matches("Valjean,\\d+,[01]\\.\\d+,Person"));
    }
}
