package org.neo4jitem.cli.table;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file as the user named it, where {@code -} is standard input. */
public record Source(String path, InputStream standardInput) {
    public boolean isStandardInput() {
        return path.equals("-");
    }

    /** For messages. */
    public String name() {
        return isStandardInput() ? "standard input" : path;
    }

    InputStream open() throws IOException {
        return new Unmeasured(isStandardInput() ? standardInput : Files.newInputStream(Path.of(path)));
    }

    /**
     * Never asks how much is left, and lets the reader find the end by reading. A pipe that has a path refuses the
     * question, and to any pipe that is slow gzip would take the answer for the end of its last part.
     */
    private static final class Unmeasured extends FilterInputStream {
        Unmeasured(InputStream stream) {
            super(stream);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
