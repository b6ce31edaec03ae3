package org.neo4jitem.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.neo4jitem.testing.TestServer;

/**
 * Writes every {@link NovelResult} for Les Misérables, which has levels and communities that are open to doubt. Then a
 * user attaches things, the graph grows, and each result is brought up to date, where it can be by a warm start.
 */
final class NovelHistory {
    private NovelHistory() {}

    static void play(TestServer server) throws IOException {
        server.run(Files.readString(Path.of("cypher", "les-miserables.cypher")));
        server.run("""
                MATCH (a:Person {name: 'Javert'}), (b:Person) WHERE b.name IN ['Valjean', 'Marius', 'Brujon', 'Myriel']
                CREATE (a)-[:RIVAL]->(b)""");
        server.run("""
                MATCH (p:Person) WHERE p.name IN ['Enjolras', 'Combeferre', 'Thenardier', 'Babet']
                SET p.side = CASE WHEN p.name IN ['Enjolras', 'Combeferre'] THEN 'students' ELSE 'thieves' END""");
        // Cliques of five, four to a street.
        server.run("UNWIND range(0, 59) AS id CREATE (:Extra {name: toString(id)})");
        server.run("""
                MATCH (a:Extra), (b:Extra) WITH a, b, toInteger(a.name) AS i, toInteger(b.name) AS j
                WHERE i < j AND (i / 5 = j / 5 OR i / 20 = j / 20 AND (i + j) % 5 = 0)
                CREATE (a)-[:FRIEND]->(b)""");
        for (NovelResult result : NovelResult.values()) {
            if (result != NovelResult.COLD) {
                result.detect(server);
            }
        }

        server.run("""
                MATCH (:Person {name: 'Enjolras'})-[:MEMBER_OF]->({itemRun: 'TREE'})-[link:PART_OF]->(parent)
                WITH link, parent LIMIT 1
                SET parent.caption = 'The barricade', link.checked = true""");
        server.run("""
                MATCH (host:Person) WHERE host.name IN ['Dahlia', 'Zephine', 'Fameuil', 'Listolier']
                WITH collect(host) AS hosts
                UNWIND ['Guest1', 'Guest2', 'Guest3'] AS name
                CREATE (guest:Person {name: name})
                FOREACH (host IN hosts | CREATE (guest)-[:FRIEND {weight: 3}]->(host))""");

        NovelResult.REFINED.forEach(result -> result.resume(server));
        NovelResult.UNREFINED.forEach(result ->
                assertThat(result.detect(server).get("levelSizes").size()).isGreaterThan(1));
        SampleHistory.failAfter(server, 2, () -> NovelResult.UNFINISHED_WARM_START.resume(server));
        assertThat(NovelResult.UNFINISHED_WARM_START.status(server)).isEqualTo("writing");
    }
}
