package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.neo4jitem.testing.TestServer;

class SuggestedQueryTest {
    /** Everybody has seen one film, which joins all pairs; six more tell two tastes apart. */
    @Test
    void oneNeighbourThatAllShareDoesNotHideTheGroups() {
        TestServer server = TestServer.shared();
        server.run("UNWIND range(0, 12) AS id CREATE (:Film {id: id})");
        server.run("""
                UNWIND range(0, 15) AS id CREATE (p:Person {id: id}) WITH p
                MATCH (f:Film) WHERE f.id = 12 OR f.id / 6 = p.id / 8 CREATE (p)-[:SAW]->(f)""");
        String call = server.single("CALL item.stats('*', '*', {refine: false})")
                .get("warnings")
                .get(0)
                .asString();

        server.run(call.substring(call.indexOf("CALL item.cypher.detect")));

        assertThat(People.cover(server.run("MATCH (p)-[:MEMBER_OF]->(c) RETURN p.id, c.communityId")))
                .containsExactlyInAnyOrder(People.range(0, 8), People.range(8, 16));
    }
}
