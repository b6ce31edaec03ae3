package org.neo4jitem.benchmark.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.neo4j.cli.ExecutionContext;
import org.neo4j.importer.ImportCommand;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;
import org.neo4jitem.benchmark.input.Edges;
import org.neo4jitem.benchmark.support.Database;
import org.neo4jitem.benchmark.support.ScratchFolder;
import picocli.CommandLine;

/** Graphs as Neo4j stores, made once by the bulk importer and kept in a folder for later runs. */
final class Stores {
    static final String LABEL = "Node";
    static final String TYPE = "LINK";
    static final String WEIGHT = "weight";

    /** A graph in the store of a Neo4j home folder. Nothing may write to it: writers take a copy. */
    record Store(String name, int nodeCount, int edgeCount, Path home) {}

    private final Path folder;

    Stores(Path folder) {
        this.folder = folder.toAbsolutePath();
    }

    /** Without weights. */
    Store of(Edges edges) throws IOException {
        return of(edges, false, 1);
    }

    /** Each edge has one of so many types, and points one way, both by chance. */
    Store typed(Edges edges, int types) throws IOException {
        return of(edges, false, types);
    }

    private Store of(Edges edges, boolean weighted, int types) throws IOException {
        Path home = folder.resolve(
                "store-" + edges.fingerprint() + (weighted ? "-" + edges.name() : "") + (types > 1 ? "-" + types : ""));
        if (!Files.isDirectory(home)) {
            // Moved into place when whole, so that an interrupted import is never taken for a store.
            try (ScratchFolder scratch = ScratchFolder.in(folder)) {
                Path unfinished = Files.createDirectory(scratch.path().resolve("home"));
                bulkImport(edges, weighted, types, unfinished, scratch.path());
                new Database(unfinished).close();
                Files.move(unfinished, home);
            }
        }
        return new Store(edges.name(), edges.nodeCount(), edges.edgeCount(), home);
    }

    /** With the weights of a generated graph, if it has any. Its name tells them from others. */
    Store weighted(Edges edges) throws IOException {
        return of(edges, edges.isWeighted(), 1);
    }

    /** A home folder with a copy of the store, to write to. */
    ScratchFolder copyOf(Store store) throws IOException {
        ScratchFolder copy = ScratchFolder.in(folder);
        PathUtils.copyDirectory(store.home(), copy.path());
        // On disk now, or the system would still be writing it out during the timed commits.
        try (Stream<Path> files = Files.walk(copy.path())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
        }
        return copy;
    }

    private static void bulkImport(Edges edges, boolean weighted, int types, Path home, Path scratch)
            throws IOException {
        Path nodes = scratch.resolve("nodes.csv");
        try (Writer csv = Files.newBufferedWriter(nodes)) {
            csv.write(":ID\n");
            for (int node = 0; node < edges.nodeCount(); node++) {
                csv.write(node + "\n");
            }
        }
        Path relationships = scratch.resolve("relationships.csv");
        try (Writer csv = Files.newBufferedWriter(relationships)) {
            csv.write(":START_ID,:END_ID,:TYPE" + (weighted ? "," + WEIGHT + ":double\n" : "\n"));
            Random random = new Random(1);
            for (int edge = 0; edge < edges.edgeCount(); edge++) {
                csv.write((types > 1 && random.nextBoolean()
                                ? edges.target(edge) + "," + edges.source(edge)
                                : edges.source(edge) + "," + edges.target(edge))
                        + "," + TYPE + (types > 1 ? "_" + random.nextInt(types) : "")
                        + (weighted ? "," + edges.weight(edge) + "\n" : "\n"));
            }
        }
        Path conf = Files.createDirectory(scratch.resolve("conf"));
        Files.createFile(conf.resolve("neo4j.conf"));

        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream printer = new PrintStream(output, true, UTF_8);
        ExecutionContext context =
                new ExecutionContext(home, conf, printer, printer, new DefaultFileSystemAbstraction());
        int status = new CommandLine(new ImportCommand.Full(context))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(
                        "--id-type=actual",
                        "--nodes=" + LABEL + "=" + nodes,
                        "--relationships=" + relationships,
                        "--report-file=" + scratch.resolve("import.report"));
        if (status != 0) {
            throw new IOException("The import of " + edges.name() + " failed:\n" + output.toString(UTF_8));
        }
    }
}
