package org.neo4jitem.released;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What {@link ReleaseRecorder} noted of one release, with that release's own code. The files are never edited. */
public record Release(String version) {
    /** The release that stored format 1. */
    public static final Release FIRST = new Release("0.1.0");

    static final Path FOLDER = Path.of("src", "test", "released");

    static List<Release> all() throws IOException {
        try (Stream<Path> entries = Files.list(FOLDER)) {
            return entries.filter(Files::isDirectory)
                    .sorted()
                    .map(folder -> new Release(folder.getFileName().toString()))
                    .toList();
        }
    }

    Path folder() {
        return FOLDER.resolve(version);
    }

    Path cypherFile() {
        return folder().resolve("cypher.txt");
    }

    Path databaseFile() {
        return folder().resolve("database.tsv");
    }

    /** The database in which this release stored every {@link StoredResult}. */
    public Snapshot database() {
        return Snapshot.parse(lines(databaseFile()));
    }

    Path novelFile() {
        return folder().resolve("novel.tsv");
    }

    /** The database in which this release stored every {@link NovelResult}. The first release has none. */
    public Snapshot novel() {
        return Snapshot.parse(lines(novelFile()));
    }

    /** The lines of a file, but for blank ones and comments. */
    static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
