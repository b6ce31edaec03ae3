package org.neo4jitem.demo;

import java.io.IOException;
import java.util.Properties;
import org.neo4jitem.server.Ports;

/** The demo's options, which are given to Maven as {@code -Dname=value}. */
record DemoOptions(int boltPort, int httpPort, boolean exit) {
    private static final int LAST_PORT = 65_535;

    /** Throws an {@link IllegalArgumentException} that says what to change if a port is not a port, or is taken. */
    static DemoOptions from(Properties properties) throws IOException {
        int bolt = freePort(properties, "boltPort", 7687);
        int http = freePort(properties, "httpPort", 7474);
        if (bolt == http) {
            throw new IllegalArgumentException("-DboltPort and -DhttpPort are both " + bolt + ". Give two ports.");
        }
        return new DemoOptions(
                bolt, http, !properties.getProperty("exit", "false").equals("false"));
    }

    private static int freePort(Properties properties, String option, int usual) throws IOException {
        String text = properties.getProperty(option, String.valueOf(usual)).strip();
        int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
        if (port < 1 || port > LAST_PORT) {
            throw new IllegalArgumentException(
                    "-D" + option + " must be a port from 1 to " + LAST_PORT + ", but is '" + text + "'.");
        }
        if (!Ports.isFree(port)) {
            throw new IllegalArgumentException(String.format(
                    "Port %s is in use or reserved. Stop what listens there (another Neo4j?), or add -D%s=%s",
                    port, option, Ports.free(1)[0]));
        }
        return port;
    }
}
