package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.procedure.People.TWO_CLIQUES;
import static org.neo4jitem.neo4j.procedure.People.range;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.testing.TestServer;

class AroundTest {
    private final TestServer server = TestServer.shared();

    @BeforeEach
    void createCliques() {
        People.twoCliques().create(server);
    }

    @Test
    void eachSourceGetsItsOwnCommunitiesAndNoMemoryStays() {
        long before = Arena.liveBytes();

        assertThat(around(Map.of(), 6)).isEqualTo(TWO_CLIQUES);
        assertThat(around(Map.of(), 11, 0, 11)).containsExactly(range(6, 12), range(0, 7));
        assertThat(Arena.liveBytes()).isEqualTo(before);
    }

    @Test
    void seesANodeOfItsOwnTransactionAndNotADeletedOne() {
        assertThat(People.cover(server.run("""
                MATCH (old:Person WHERE old.id >= 6) WITH collect(old) AS friends
                CREATE (new:Person {id: 12}), (gone:Person) FOREACH (old IN friends | CREATE (new)-[:FRIEND]->(old))
                DELETE gone WITH new, gone
                CALL item.around([gone, new], 'Person', 'FRIEND') YIELD node, communityId
                RETURN node.id, communityId"""))).containsExactly(range(6, 13));
    }

    @Test
    void aSourceWithoutRelationshipsOrOutsideTheLabelsHasNoRows() {
        server.run("MATCH (p {id: 0}) CREATE (:Person {id: 20}), (:Robot {id: 21})-[:FRIEND]->(p)");

        assertThat(around(Map.of(), 20, 21)).isEmpty();
        assertThat(around(Map.of(), 0)).containsExactly(range(0, 7));
    }

    @Test
    void relationshipsToOtherLabelsMakeNoHub() {
        server.run("""
                MATCH (p:Person WHERE p.id IN [0, 1, 2]) UNWIND range(1, 300) AS post
                CREATE (p)-[:FRIEND]->(:Robot), (p)-[:WROTE]->(:Post)""");

        assertThat(around(Map.of("maxNodes", 20), 0, 3)).containsExactly(range(0, 7), range(0, 7));
    }

    @Test
    void repeatsCountEvenWhereTheyMakeEveryNodeAHub() {
        server.run("MATCH ()-[r]->() DELETE r");
        server.run("""
                MATCH (a:Person), (b:Person) WHERE a.id < b.id
                UNWIND range(1, CASE WHEN a.id / 6 = b.id / 6 THEN 30 ELSE 1 END) AS mail
                CREATE (a)-[:FRIEND]->(b)""");

        assertThat(around(Map.of(), 0)).containsExactly(range(0, 6));
        assertThat(around(Map.of("maxNodes", 100), 0)).containsExactly(range(0, 6));
    }

    @Test
    void findsGroupsOfWhichNothingIsCommitted() {
        assertThat(People.cover(server.run("""
                UNWIND range(100, 499) AS id CREATE (p:Guest {id: id}) WITH collect(p) AS all
                FOREACH (i IN range(0, 399) |
                  FOREACH (j IN range(i + 1, i / 8 * 8 + 7) + [(i + 8 + i * i % 380) % 400] |
                    FOREACH (a IN [all[i]] | FOREACH (b IN [all[j]] | CREATE (a)-[:MET]->(b)))))
                WITH all CALL item.around(all[0], 'Guest', 'MET', {maxNodes: 60}) YIELD node, communityId
                RETURN node.id, communityId"""))).containsExactly(range(100, 108));
    }

    @Test
    void aStoredResultIsNoPartOfEverything() {
        server.run("CALL item.detect('Person', 'FRIEND')");

        assertThat(People.cover(server.run("""
                MATCH (p:Person {id: 6}) CALL item.around(p, '*', '*') YIELD node, communityId
                RETURN node.id, communityId"""))).isEqualTo(TWO_CLIQUES);
    }

    @Test
    void takesTheKeysOfPropertyGraphs() {
        server.run("""
                MATCH (p:Person) SET p.side = p.id > 6
                WITH p WHERE p.id <> 1 SET p:Member
                WITH p WHERE p.id > 0 MATCH (q {id: 0}) CREATE (p)-[:VIEWED]->(q)""");
        Map<String, Object> config = Map.of(
                "memberLabels",
                "Member",
                "typeWeights",
                Map.of("VIEWED", 0),
                "nodeProperties",
                "side",
                "directed",
                true);

        assertThat(around(config, 0)).containsExactly(Set.of(0, 2, 3, 4, 5, 6));
        assertThat(around(config, 1)).isEmpty();
    }

    @Test
    void goesByWeightsAndRefusesABadOne() {
        Map<String, Object> weighted = Map.of("relationshipWeightProperty", "w");
        String set = "MATCH ({id: 6})-[r]->(other WHERE other.id > 6) SET r.w = $w";
        server.run(set, Map.of("w", 0));
        assertThat(around(weighted, 6)).containsExactly(range(0, 7));

        server.run(set, Map.of("w", -1));
        assertThatThrownBy(() -> around(weighted, 6)).hasMessageContaining("a weight must be a finite number");
    }

    @Test
    void maxNodesBoundsTheAnswer() {
        assertThat(around(Map.of("maxNodes", 4), 0))
                .singleElement()
                .satisfies(members -> assertThat(members).hasSizeBetween(3, 4));
        assertThatThrownBy(() -> around(Map.of("maxNodes", 0), 0)).hasMessageContaining("'maxNodes' must be");
    }

    @Test
    void refusesWhatNeedsTheWholeGraphOrIsNoNode() {
        for (Map<String, ?> config : List.of(
                Map.of("level", 1),
                Map.of("warmStart", true),
                Map.of("refine", false),
                Map.of("communityCount", 2),
                Map.of("seedProperty", "id"))) {
            assertThatThrownBy(() -> around(config, 0)).hasMessageContaining("needs the whole graph");
        }
        assertThatThrownBy(() -> server.run("CALL item.around(null, 'Person', 'FRIEND')"))
                .hasMessageContaining("The argument nodes must be a node or a list of nodes, but is null");
    }

    private List<Set<Integer>> around(Map<String, ?> config, Integer... ids) {
        return People.cover(server.run("""
                UNWIND $ids AS id MATCH (source {id: id}) WITH collect(source) AS sources
                CALL item.around(sources, 'Person', '*', $config) YIELD node, communityId
                RETURN node.id, communityId""", Map.of("ids", List.of(ids), "config", config)));
    }
}
