package org.neo4jitem.cli.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.neo4jitem.annotation.Internal;

/** A file as the user named it, where {@code -} is standard input. */
@Internal
public record Source(String path, InputStream standardInput) {
    public boolean isStandardInput() {
        return path.equals("-");
    }

    /** For messages. */
    public String name() {
        return isStandardInput() ? "standard input" : path;
    }

    InputStream open() throws IOException {
        return isStandardInput() ? standardInput : Files.newInputStream(Path.of(path));
    }
}
