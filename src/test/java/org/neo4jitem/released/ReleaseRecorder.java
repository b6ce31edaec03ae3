package org.neo4jitem.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;
import org.neo4jitem.testing.TestServer;

/**
 * Notes what the code beside it offers and stores, for every later commit to be held to. Its name keeps it out of the
 * usual tests; run it at a release, as docs/development.md says.
 */
class ReleaseRecorder {
    @Test
    void recordRelease() throws IOException {
        String version = System.getProperty("release");
        assertThat(version).as("the version, as in -Drelease=1.2.3").isNotBlank();
        Release release = new Release(version);
        assertThat(release.folder()).as("a release is recorded only once").doesNotExist();

        Snapshot novel;
        try (TestServer server = TestServer.start(builder -> {})) {
            NovelHistory.play(server);
            novel = Snapshot.of(server);
        }
        try (TestServer server = TestServer.start(builder -> {})) {
            SampleHistory.play(server);
            Snapshot database = Snapshot.of(server);
            server.wipe();
            SortedSet<String> cypher = CypherSurface.of(server);

            Files.createDirectories(release.folder());
            Files.write(release.cypherFile(), cypher);
            Files.write(release.databaseFile(), database.lines());
            Files.write(release.novelFile(), novel.lines());
        }
    }
}
