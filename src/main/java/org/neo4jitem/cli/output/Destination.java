package org.neo4jitem.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.table.BadFile;

/**
 * Where a result goes. A file is written under another name and then renamed. A stream that is open already, such as
 * standard output, is only added to, even if it leads to a file.
 */
public final class Destination {
    private static final int BUFFER = 1 << 16;
    private static final String GZIP = ".gz";

    private static final int MOST_LINKS = 40;
    private static final Pattern DESCRIPTOR = Pattern.compile("/(?:dev|proc/\\d+(?:/task/\\d+)?)/fd/(\\d+)");
    private static final String OTHER_FORMATS = "xlsx xlsm xlsb xls ods numbers tab psv docx pdf md htm"
            + " json jsonl ndjson yaml yml xml gexf gephi gml dot gv net gdf mtx ttl cypher sql db sqlite"
            + " parquet arrow feather orc avro pkl pickle npy npz h5 hdf5 rds rdata mat dta sav"
            + " png jpg jpeg svg zip tar tgz 7z rar bz2 xz zst lz4";

    private final @Nullable Path file;
    private final OutputStream standardOutput;
    private final OutputStream standardError;

    /** Writes the whole of a result. */
    public interface Content {
        void writeTo(Writer text) throws IOException;
    }

    /** The reader of standard output has stopped reading, as {@code head} does. */
    public static final class ReaderLeft extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Refuses at once, and so before any computing, a file that cannot be written. */
    public Destination(@Nullable String path, OutputStream standardOutput, OutputStream standardError) {
        this.file = path == null || path.equals("-") ? null : Path.of(path);
        this.standardOutput = standardOutput;
        this.standardError = standardError;
        for (String format : OTHER_FORMATS.split(" ", -1)) {
            if (hasExtension("." + format)) {
                throw new IllegalArgumentException("The output's name ends in ." + format + ", a format that this"
                        + " program does not write. End it in .csv, .tsv, .graphml or .html, perhaps followed by .gz.");
            }
        }
        if (file != null) {
            requireWritable(file);
        }
    }

    /** Whether the file's name ends so, be it before {@code .gz}. */
    public boolean hasExtension(String extension) {
        return endsWith(extension) || endsWith(extension + GZIP);
    }

    /** Whether writing would replace a file. */
    public boolean replaces(String path) {
        try {
            return file != null && Files.isRegularFile(file) && Files.isSameFile(file, Path.of(path));
        } catch (IOException missing) {
            return false;
        }
    }

    public void write(Content content) {
        try {
            int descriptor = file == null ? 1 : descriptor(file);
            if (file == null || descriptor == 1 || descriptor == 2) {
                // Opened anew, these would not share their position with whatever else writes to them.
                write(content, descriptor == 1 ? standardOutput : standardError);
            } else if (isStream(file)) {
                try (OutputStream stream = Files.newOutputStream(file, WRITE, APPEND)) {
                    write(content, stream);
                }
            } else {
                replace(followed(file), content);
            }
        } catch (IOException e) {
            throw failure(e);
        } catch (UncheckedIOException e) {
            throw failure(Objects.requireNonNull(e.getCause()));
        }
    }

    private RuntimeException failure(IOException cause) {
        if (file == null && String.valueOf(cause.getMessage()).contains("pipe")) {
            return new ReaderLeft();
        }
        return BadFile.of(file == null ? "standard output" : file.toString(), "written", cause);
    }

    private void replace(Path target, Content content) throws IOException {
        Path draft = createDraft(target);
        try {
            try (OutputStream stream = Files.newOutputStream(draft)) {
                write(content, stream);
            }
            try (FileChannel channel = FileChannel.open(draft, WRITE)) {
                channel.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void write(Content content, OutputStream stream) throws IOException {
        GZIPOutputStream gzip = endsWith(GZIP) ? new GZIPOutputStream(stream, BUFFER) : null;
        Writer text = new BufferedWriter(new OutputStreamWriter(gzip == null ? stream : gzip, UTF_8), BUFFER);
        content.writeTo(text);
        text.flush();
        if (gzip != null) {
            gzip.finish();
        }
    }

    private boolean endsWith(String ending) {
        return file != null && file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }

    private static void requireWritable(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadFile(file.toString(), "It is a folder. Give the name of a file to write.");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new BadFile(file.toString(), "It is read-only. Give another name.");
        }
        try {
            if (!isStream(file)) {
                Files.delete(createDraft(followed(file)));
            }
        } catch (IOException e) {
            throw BadFile.of(file.toString(), "written", e);
        }
    }

    /** In the same folder, since only there is renaming atomic, and as private as the file that it replaces. */
    private static Path createDraft(Path target) throws IOException {
        Path draft = target.resolveSibling(
                ".item-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        // For when the process is interrupted.
        draft.toFile().deleteOnExit();
        Files.newOutputStream(draft, CREATE_NEW, WRITE).close();
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        return draft;
    }

    /** A pipe, a terminal, an open descriptor or the like, which must be written and not replaced. */
    private static boolean isStream(Path file) throws IOException {
        return Files.exists(file) && (!Files.isRegularFile(file) || descriptor(file) >= 0);
    }

    /** The open descriptor that a path such as {@code /dev/stdout} names, perhaps through links; else -1. */
    private static int descriptor(Path file) throws IOException {
        Path step = file.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS; links++) {
            step = Objects.requireNonNull(step.getParent()).toRealPath().resolve(step.getFileName());
            Matcher open = DESCRIPTOR.matcher(step.toString());
            if (open.matches()) {
                return Integer.parseInt(open.group(1));
            }
            if (!Files.isSymbolicLink(step)) {
                break;
            }
            step = step.resolveSibling(Files.readSymbolicLink(step));
        }
        return -1;
    }

    private static Path followed(Path file) throws IOException {
        return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    }
}
