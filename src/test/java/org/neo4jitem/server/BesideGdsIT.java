package org.neo4jitem.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(named = "gds.plugins", matches = ".+", disabledReason = "GDS comes with -Pbenchmark")
class BesideGdsIT {
    @Test
    void bothPluginsWorkInOneServer(@TempDir Path home) throws IOException {
        ServerSetup setup = RealServer.in(home)
                .setting("dbms.security.procedures.unrestricted", "gds.*")
                .setting("dbms.security.procedures.allowlist", "gds.*,item.*");
        try (Stream<Path> jars = Files.list(Path.of(System.getProperty("gds.plugins")))) {
            for (Path jar : jars.toList()) {
                // Behind the server's own jars, where Neo4j's start script puts all of plugins/.
                setup.library(jar);
                if (jar.getFileName().toString().startsWith("proc-")) {
                    setup.plugin(jar);
                }
            }
        }

        try (RealServer server = setup.start()) {
            server.query(PluginCheck.TWO_CLIQUES);
            server.query("CALL gds.graph.project('points', 'Point', {NEAR: {orientation: 'UNDIRECTED'}})");

            PluginCheck.assertEverythingWorks(server);

            assertThat(server.query("CALL gds.leiden.stream('points')")).hasSize(9);
        }
    }
}
