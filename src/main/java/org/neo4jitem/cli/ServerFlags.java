package org.neo4jitem.cli;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.bolt.Login;
import picocli.CommandLine.Option;

/** The flags that say which server to use. They are cypher-shell's. */
final class ServerFlags {
    static final String HEADING = "%nA server. The password comes from --credentials, NEO4J_PASSWORD or a prompt:%n";

    @Option(
            names = {"-a", "--address", "--uri"},
            paramLabel = "URI",
            description = "Such as neo4j+s://HOST or bolt://HOST:7687. Default: NEO4J_URI.")
    private @Nullable String address;

    @Option(
            names = {"-u", "--username"},
            paramLabel = "NAME",
            description = "Default: NEO4J_USERNAME, or neo4j.")
    private @Nullable String username;

    @Option(
            names = {"-d", "--database"},
            paramLabel = "NAME",
            description = "Default: NEO4J_DATABASE, or the user's home database.")
    private @Nullable String database;

    @Option(names = "--credentials", paramLabel = "FILE", description = "Aura's credentials file, or a .env file.")
    private @Nullable String credentials;

    /** Known only so that it can be refused without being shown. */
    @Option(
            names = {"-p", "--password"},
            arity = "0..*",
            hidden = true)
    private String @Nullable [] password;

    boolean isAnyGiven() {
        return address != null || username != null || database != null || credentials != null || password != null;
    }

    Login login(Terminal terminal) {
        if (password != null) {
            throw new IllegalArgumentException("There is no flag for the password, since other users could see it."
                    + " Set NEO4J_PASSWORD, pass --credentials, or type it when asked.");
        }
        return Login.of(address, username, database, credentials, terminal.environment());
    }
}
