package org.neo4jitem.cli.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** A file as the user named it, where {@code -} is standard input. */
public record Source(String path, InputStream standardInput) {
    private static final int BUFFER = 1 << 16;
    private static final int SIGNATURE = 8;
    private static final String GZIP = "\u001f\u008b";
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "PK\u0003\u0004", "a zip archive or a spreadsheet. Unpack it, or save it as CSV",
            "\u00d0\u00cf\u0011\u00e0", "a spreadsheet. Save it as CSV",
            "PAR1\u0015", "a Parquet file. Export it as CSV",
            "ARROW1\0", "an Arrow or Feather file. Export it as CSV",
            "SQLite f", "an SQLite database. Export a table as CSV",
            "\u0093NUMPY", "a NumPy array. Export it as CSV",
            "\u0089HDF", "an HDF5 file. Export it as CSV",
            "BZh91AY", "compressed with bzip2. Unpack it, or use gzip",
            "\u00fd7zXZ", "compressed with xz. Unpack it, or use gzip",
            "(\u00b5/\u00fd", "compressed with Zstandard. Unpack it, or use gzip");

    public boolean isStandardInput() {
        return path.equals("-");
    }

    /** For messages. */
    public String name() {
        return isStandardInput() ? "standard input" : path;
    }

    /** The file's bytes, unpacked if they are gzipped. */
    InputStream open() throws IOException {
        InputStream raw = new Unmeasured(isStandardInput() ? standardInput : Files.newInputStream(Path.of(path)));
        InputStream stream = new BufferedInputStream(raw, BUFFER);
        return new String(peek(stream, SIGNATURE), ISO_8859_1).startsWith(GZIP)
                ? new BufferedInputStream(new GZIPInputStream(stream, BUFFER), BUFFER)
                : stream;
    }

    /** Refuses a file whose first bytes show a binary format. */
    void requireText(byte[] start) {
        String signature = new String(start, 0, Math.min(start.length, SIGNATURE), ISO_8859_1);
        OTHER_FORMATS.forEach((known, what) -> {
            if (signature.startsWith(known)) {
                throw new BadFile(name(), "It is not text but " + what + ".");
            }
        });
    }

    /** The first bytes, which stay in the stream. */
    static byte[] peek(InputStream stream, int count) throws IOException {
        stream.mark(count);
        byte[] start = stream.readNBytes(count);
        stream.reset();
        return start;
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
