package org.neo4jitem.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.server.Ports;

class DemoOptionsTest {
    private final Properties properties = new Properties();
    private int[] ports;

    @BeforeEach
    void chooseFreePorts() throws IOException {
        ports = Ports.free(2);
        properties.setProperty("boltPort", String.valueOf(ports[0]));
        properties.setProperty("httpPort", String.valueOf(ports[1]));
    }

    @Test
    void staysUpUnlessAskedToExit() throws IOException {
        assertThat(DemoOptions.from(properties)).isEqualTo(new DemoOptions(ports[0], ports[1], false));
        properties.setProperty("exit", "true");
        assertThat(DemoOptions.from(properties).exit()).isTrue();
    }

    @Test
    void aPortInUseIsNamedWithTheOptionThatMovesIt() throws IOException {
        try (ServerSocket taken = new ServerSocket(ports[1], 1, InetAddress.getByName(Ports.HOST))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> DemoOptions.from(properties))
                    .withMessageContainingAll("Port " + taken.getLocalPort() + " is in use", "-DhttpPort=");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "-1", "65536", "99999999999", "localhost:7687"})
    void refusesWhatIsNotAPort(String text) {
        properties.setProperty("boltPort", text);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DemoOptions.from(properties))
                .withMessageContainingAll("-DboltPort", "'" + text + "'");
    }

    @Test
    void refusesOnePortForBoth() {
        properties.setProperty("httpPort", properties.getProperty("boltPort"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DemoOptions.from(properties))
                .withMessageContaining("both " + ports[0]);
    }
}
