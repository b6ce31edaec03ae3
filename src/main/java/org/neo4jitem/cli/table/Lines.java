package org.neo4jitem.cli.table;

import java.io.EOFException;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The lines of a file, whichever way they end, none longer than {@link #LONGEST}. */
final class Lines {
    static final int LONGEST = 1_000_000;

    private static final int BUFFER = 1 << 16;
    private static final int MOST_AHEAD = 4 * LONGEST;
    private static final String BYTE_ORDER_MARK = "\ufeff";
    private static final String END_OF_DOS_FILE = "\u001a";

    private final String file;
    private final Decoder decoder;
    private final CharBuffer text = CharBuffer.allocate(BUFFER).flip();
    private final StringBuilder line = new StringBuilder();
    private final Deque<String> ahead = new ArrayDeque<>();
    private long linesRead;
    private boolean afterReturn;

    Lines(String file, Decoder decoder) {
        this.file = file;
        this.decoder = decoder;
    }

    /** The first lines, up to so many that are neither blank nor like a comment. They are still to come. */
    List<String> peek(int count) {
        long characters = 0;
        for (int found = 0; found < count && characters < MOST_AHEAD; ) {
            String next = read();
            if (next == null) {
                break;
            }
            ahead.add(next);
            characters += next.length() + 1;
            found += next.isBlank() || Comments.markOf(next) != 0 ? 0 : 1;
        }
        return new ArrayList<>(ahead);
    }

    /** Null at the end. */
    @Nullable
    String next() {
        return ahead.isEmpty() ? read() : ahead.remove();
    }

    /** The number of the last line that {@link #next} gave, from 1. */
    long number() {
        return linesRead - ahead.size();
    }

    private @Nullable String read() {
        line.setLength(0);
        boolean whole = false;
        while (!whole && hasText()) {
            whole = appendUpToEnd();
            if (line.length() > LONGEST) {
                throw fault("The line is longer than the limit of " + LONGEST + " characters. Is this a table?");
            }
        }
        if (!whole && line.isEmpty()) {
            return null;
        }
        String found = line.toString();
        if (found.indexOf(0) >= 0) {
            throw fault("The line holds a zero byte, so this is not text. If it is, give its --encoding.");
        }
        linesRead++;
        // Files that were joined have a mark at each seam.
        return found.startsWith(BYTE_ORDER_MARK) ? found.substring(1) : found.equals(END_OF_DOS_FILE) ? "" : found;
    }

    /** Takes from the buffer, and tells whether that reached the end of the line. */
    private boolean appendUpToEnd() {
        char[] chars = text.array();
        int limit = text.limit();
        int from = text.position() + (afterReturn && chars[text.position()] == '\n' ? 1 : 0);
        int to = from;
        while (to < limit && chars[to] != '\n' && chars[to] != '\r') {
            to++;
        }
        line.append(chars, from, to - from);
        afterReturn = to < limit && chars[to] == '\r';
        text.position(Math.min(limit, to + 1));
        return to < limit;
    }

    private boolean hasText() {
        try {
            if (!text.hasRemaining()) {
                decoder.refill(text);
            }
            return text.hasRemaining();
        } catch (CharacterCodingException e) {
            throw fault("The file began as " + decoder.charset()
                    + ", but this line is not. Save it in one encoding, or give its --encoding.");
        } catch (EOFException | ZipException e) {
            throw new BadFile(file, "The compressed file is damaged or cut short. Fetch it again.");
        } catch (IOException e) {
            throw BadFile.of(file, "read", e);
        }
    }

    private BadFile fault(String fault) {
        return new BadFile(file, linesRead + 1, fault);
    }
}
