package org.neo4jitem.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * All that a command knows of its process.
 *
 * @param prompt asks for a password; empty if it cannot
 * @param watched whether a person sees {@code err}
 */
record Terminal(
        InputStream in,
        OutputStream out,
        PrintStream err,
        Map<String, String> environment,
        Function<String, Optional<String>> prompt,
        boolean watched) {

    static Terminal ofProcess() {
        // Not System.out, which would swallow the error of a full disk.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        return new Terminal(System.in, out, System.err, System.getenv(), Terminal::ask, isWatched());
    }

    private static Optional<String> ask(String question) {
        return console().map(console -> console.readPassword("%s", question)).map(String::new);
    }

    /** Java has a console only if neither input nor output is redirected. Linux tells of standard error itself. */
    private static boolean isWatched() {
        try {
            return Path.of("/proc/self/fd/2").toRealPath().toString().matches("/dev/(pts/|tty).*");
        } catch (IOException pipeOrOtherSystem) {
            return console().isPresent();
        }
    }

    private static Optional<Console> console() {
        return Optional.ofNullable(System.console());
    }
}
