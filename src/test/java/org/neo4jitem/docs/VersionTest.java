package org.neo4jitem.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Whatever names the version names that of the pom. */
class VersionTest {
    @Test
    void thePagesTheCitationAndTheChangelogFollowThePom() throws IOException {
        String version = found(Path.of("pom.xml"), "<version>(.+)</version>").get(0);
        List<String> jars = new ArrayList<>();
        for (Page page : Page.all()) {
            jars.addAll(found(page.path(), "neo4j-item-(\\d\\S*?)(?:-cli)?\\.jar"));
        }

        assertThat(jars).containsOnly(version);
        assertThat(found(Path.of("CITATION.cff"), "^version: (.+)")).containsExactly(version);
        assertThat(found(Path.of("CHANGELOG.md"), "^## (.+)")).startsWith(version);
    }

    private static List<String> found(Path file, String pattern) throws IOException {
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
