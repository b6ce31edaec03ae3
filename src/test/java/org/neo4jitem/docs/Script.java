package org.neo4jitem.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.neo4j.driver.Record;
import org.neo4j.kernel.internal.Version;
import org.neo4jitem.testing.TestServer;

/** Cypher as a user would paste it: one or more statements, each ended by a semicolon at the end of a line. */
record Script(String text) {
    private static final Pattern STATEMENT_END = Pattern.compile(";[ \\t]*$", Pattern.MULTILINE);

    /** The tests run on two servers. Neo4j 5 covers Cypher 5, so the later one, named by its year, covers Cypher 25. */
    private static final String LANGUAGE = Version.getNeo4jVersion().startsWith("5.") ? "CYPHER 5 " : "CYPHER 25 ";

    static Script recipe(String name) {
        try {
            return new Script(Files.readString(Path.of("cypher", name + ".cypher")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The script after an edit that a user would make. */
    Script with(String original, String replacement) {
        if (!text.contains(original)) {
            throw new AssertionError("The script does not hold " + original);
        }
        return new Script(text.replace(original, replacement));
    }

    List<String> statements() {
        return STATEMENT_END
                .splitAsStream(text)
                .filter(statement -> !statement.isBlank())
                .map(statement -> LANGUAGE + statement)
                .toList();
    }

    /** Runs every statement and returns the rows of the last. */
    List<Record> run(TestServer server) {
        List<Record> rows = List.of();
        for (String statement : statements()) {
            rows = server.run(statement);
        }
        return rows;
    }
}
