package org.neo4jitem.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AllowlistIT {
    @Test
    void oneAllowlistEntryAdmitsTheWholePlugin(@TempDir Path home) throws IOException {
        try (RealServer server = RealServer.in(home)
                .setting("dbms.security.procedures.allowlist", "item.*")
                .start()) {
            assertThat(server.query("SHOW SETTINGS 'dbms.security.procedures.allowlist' YIELD value"))
                    .extracting(setting -> setting.get("value").asString())
                    .containsExactly("item.*");
            server.query(PluginCheck.TWO_CLIQUES);

            PluginCheck.assertEverythingWorks(server);
        }
    }
}
