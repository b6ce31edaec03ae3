package org.neo4jitem.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;

class TestServerTest {
    @Test
    void sharedServerIsEmptyForEachUser() {
        TestServer server = TestServer.shared();
        server.run("CREATE CONSTRAINT FOR (p:Person) REQUIRE p.name IS UNIQUE");
        server.run("CREATE INDEX FOR (p:Person) ON (p.age)");
        server.run("CREATE (:Person)-[:FRIEND]->(:Person)");

        assertThat(TestServer.shared().run("MATCH (n) RETURN n")).isEmpty();
        assertThat(server.run("SHOW INDEXES YIELD type"))
                .extracting(row -> row.get("type").asString())
                .containsExactly("LOOKUP", "LOOKUP");
    }

    @Test
    void serverStaysOnLoopbackAndDoesNotCallHome() {
        TestServer server = TestServer.shared();
        assertThat(server.neo4j().boltURI().getHost()).isIn("127.0.0.1", "localhost");
        assertThat(server.run("SHOW SETTINGS YIELD name, value"
                        + " WHERE name =~ '.*(usage_report|fleet_manager|fleet_discovery).enabled' RETURN value"))
                .isNotEmpty()
                .extracting((Record row) -> row.get("value").asString())
                .containsOnly("false");
    }
}
