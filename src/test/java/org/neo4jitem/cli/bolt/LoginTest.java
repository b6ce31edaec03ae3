package org.neo4jitem.cli.bolt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoginTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            secret # the old one     | secret
            "se # cret" # say "hi"   | se # cret
            'secret'#note            | secret
            se#cret                  | se#cret
            `#secret`                | #secret
            `  a=b"c  `              | a=b"c
            ` # none yet`            |
            """)
    void aCommentIsNoPartOfAValue(String written, String password, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve(".env"), "export NEO4J_URI=bolt://127.0.0.1:1 # here\r\nNEO4J_PASSWORD=" + written);

        Login login = Login.of(null, null, null, file.toString(), Map.of());

        assertThat(login.address()).hasToString("bolt://127.0.0.1:1");
        assertThat(login.password()).isEqualTo(password);
    }
}
