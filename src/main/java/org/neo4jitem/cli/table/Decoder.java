package org.neo4jitem.cli.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a stream into characters in one pass, so that standard input works too. Without a byte-order mark, the first
 * bytes beyond ASCII decide between UTF-8 and Windows-1252. No byte is ever replaced: two ids could become one.
 */
final class Decoder {
    private static final int BUFFER = 1 << 16;
    private static final int SIGNATURE = 64;
    private static final int LONGEST_SEQUENCE = 4;
    private static final String GZIP = "\u001f\u008b";
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "PK\u0003\u0004", "a zip archive or a spreadsheet. Unpack it, or save it as CSV",
            "\u00d0\u00cf\u0011\u00e0", "a spreadsheet. Save it as CSV",
            "BZh91AY", "compressed with bzip2. Unpack it, or use gzip",
            "\u00fd7zXZ", "compressed with xz. Unpack it, or use gzip",
            "(\u00b5/\u00fd", "compressed with Zstandard. Unpack it, or use gzip");

    private final InputStream stream;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private CharsetDecoder decoder;
    private boolean undecided;
    private boolean ended;

    Decoder(String file, InputStream raw, @Nullable Charset given) throws IOException {
        InputStream buffered = new BufferedInputStream(raw, BUFFER);
        stream = peek(buffered).startsWith(GZIP)
                ? new BufferedInputStream(new GZIPInputStream(buffered, BUFFER), BUFFER)
                : buffered;
        String start = peek(stream);
        OTHER_FORMATS.forEach((signature, what) -> {
            if (start.startsWith(signature)) {
                throw new BadFile(file, "It is not text but " + what + ".");
            }
        });
        Charset known = given != null ? given : evident(start);
        undecided = known == null;
        decoder = (known == null ? US_ASCII : known).newDecoder();
    }

    Charset charset() {
        return decoder.charset();
    }

    /** Fills a buffer anew, and leaves it empty at the end. All that precedes a bad byte comes before its exception. */
    void refill(CharBuffer text) throws IOException {
        text.clear();
        while (text.position() == 0) {
            CoderResult result = decoder.decode(bytes, text, ended);
            if (text.position() > 0 || (ended && !result.isError())) {
                break;
            }
            if (!result.isError()) {
                readBytes();
            } else if (undecided) {
                readBytes();
                decoder = (beginsAsUtf8() ? UTF_8 : Charset.forName("windows-1252")).newDecoder();
                undecided = false;
            } else {
                result.throwException();
            }
        }
        text.flip();
    }

    private void readBytes() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int count = stream.readNBytes(bytes.array(), bytes.position(), wanted);
        ended = count < wanted;
        bytes.position(bytes.position() + count).flip();
    }

    private boolean beginsAsUtf8() {
        CharBuffer first = CharBuffer.allocate(LONGEST_SEQUENCE);
        UTF_8.newDecoder().decode(bytes.duplicate(), first, ended);
        return first.position() > 0;
    }

    private static @Nullable Charset evident(String start) {
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            return UTF_8;
        }
        if (start.startsWith("\u00ff\u00fe\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.startsWith("\u00ff\u00fe")) {
            return UTF_16LE;
        }
        if (start.startsWith("\u00fe\u00ff")) {
            return UTF_16BE;
        }
        // In UTF-16 each separator and line's end has a zero byte, which no other text has.
        int zero = start.indexOf(0);
        return zero == start.lastIndexOf(0) || start.contains("\0\0\0") ? null : zero % 2 == 0 ? UTF_16BE : UTF_16LE;
    }

    /** The first bytes, one character each, which stay in the stream. */
    private static String peek(InputStream stream) throws IOException {
        stream.mark(SIGNATURE);
        byte[] start = stream.readNBytes(SIGNATURE);
        stream.reset();
        return new String(start, ISO_8859_1);
    }
}
