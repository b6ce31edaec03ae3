package org.neo4jitem.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neo4jitem.server.Artifacts;

/**
 * Runs the command line within this JVM, with an environment that is empty unless a test fills it. Where Maven names
 * the packaged jar, it runs that, with the driver that it brings.
 */
final class Cli {
    private static final ClassLoader LOADER =
            System.getProperty("cli.jar") == null ? Cli.class.getClassLoader() : packaged();

    private final Map<String, String> environment = new HashMap<>();
    private byte[] input = {};
    private Optional<String> typed = Optional.empty();
    private Optional<Consumer<String>> watcher = Optional.empty();

    /** What a command left. */
    record Outcome(int code, String out, String err) {
        /** The rows of a command that must have succeeded. */
        List<NamedCsvRecord> rows() {
            assertThat(code).as(err).isZero();
            return CsvReader.builder().ofNamedCsvRecord(out).stream().toList();
        }

        List<String> column(String name) {
            return rows().stream().map(row -> row.getField(name)).toList();
        }

        /** The members of each community, by its id. */
        Map<Long, Set<String>> communities() {
            Map<Long, Set<String>> members = new TreeMap<>();
            rows().forEach(row -> members.computeIfAbsent(
                            Long.valueOf(row.getField("communityId")), id -> new TreeSet<>())
                    .add(row.getField("node")));
            return members;
        }

        /** The one line of a command that must have failed with a code. */
        String error(ExitCodes expected) {
            assertThat(code).as(err).isEqualTo(expected.code);
            assertThat(out).isEmpty();
            List<String> errors = err.lines()
                    .map(line -> line.substring(line.lastIndexOf('\r') + 1))
                    .dropWhile(line -> !line.startsWith("Error: "))
                    .toList();
            assertThat(errors).as(err).hasSize(1);
            return errors.get(0);
        }

        /** Standard error, of a command that must have succeeded. */
        String messages() {
            assertThat(code).as(err).isZero();
            return err;
        }
    }

    /** As documented. */
    enum ExitCodes {
        USAGE(2),
        FILE(3),
        SERVER(4),
        MEMORY(5);

        private final int code;

        ExitCodes(int code) {
            this.code = code;
        }
    }

    static Cli reading(String text) {
        return reading(text.getBytes(UTF_8));
    }

    static Cli reading(byte[] bytes) {
        Cli cli = new Cli();
        cli.input = bytes;
        return cli;
    }

    static Cli at(Object address) {
        return new Cli().with("NEO4J_URI", address.toString());
    }

    Cli with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    Cli withInput(String text) {
        input = text.getBytes(UTF_8);
        return this;
    }

    Cli typing(String password) {
        typed = Optional.of(password);
        return this;
    }

    /** Acts once, when the progress on a terminal first matches a pattern; the command waits meanwhile. */
    Cli when(String progress, Runnable action) {
        AtomicBoolean done = new AtomicBoolean();
        watcher = Optional.of(text -> {
            if (text.strip().matches(progress) && !done.getAndSet(true)) {
                action.run();
            }
        });
        return this;
    }

    /** The words of the first argument are separated by spaces, and the others are taken whole. */
    Outcome run(String words, Object... more) {
        String[] arguments = Stream.concat(
                        Stream.of(words.split(" ")), Stream.of(more).map(Object::toString))
                .toArray(String[]::new);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PrintStream watched = new PrintStream(err, true, UTF_8) {
            @Override
            public void print(String text) {
                super.print(text);
                watcher.ifPresent(each -> each.accept(text));
            }
        };
        Function<String, Optional<String>> prompt = question -> typed;
        try {
            Constructor<?> terminal =
                    LOADER.loadClass("org.neo4jitem.cli.Terminal").getDeclaredConstructors()[0];
            Method run = LOADER.loadClass("org.neo4jitem.cli.Main")
                    .getDeclaredMethod("run", terminal.getDeclaringClass(), String[].class);
            terminal.setAccessible(true);
            run.setAccessible(true);
            Object made = terminal.newInstance(
                    new ByteArrayInputStream(input), out, watched, environment, prompt, watcher.isPresent());
            return new Outcome((Integer) run.invoke(null, made, arguments), out.toString(UTF_8), err.toString(UTF_8));
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private static ClassLoader packaged() {
        try {
            return new URLClassLoader(
                    new URL[] {Artifacts.commandLineJar().toUri().toURL()}, ClassLoader.getPlatformClassLoader());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
