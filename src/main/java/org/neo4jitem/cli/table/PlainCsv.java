package org.neo4jitem.cli.table;

import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * A file's lines as a strict CSV parser needs them: comments emptied, and no spaces around quotes. Every line keeps its
 * number. It follows the quotes itself, since a comment may hold a lone one and a quoted cell a {@code #}.
 */
final class PlainCsv extends Reader {
    private final String file;
    private final Lines lines;
    private final char separator;
    private final Comments comments;
    private String line = "";
    private int given = 1;
    private boolean amongRows;
    private String lastOpeningComment = "";

    /** Where the quote that is still open stands, or 0. */
    private long openedAt;

    private long rowLength;

    PlainCsv(String file, Lines lines, char separator, Comments comments) {
        this.file = file;
        this.lines = lines;
        this.separator = separator;
        this.comments = comments;
    }

    /** The last comment before the first row, without its mark: some files name their columns there. */
    String lastOpeningComment() {
        return lastOpeningComment;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
        int count = 0;
        while (count < length) {
            if (given > line.length()) {
                String next = nextLine();
                if (next == null) {
                    return count == 0 ? -1 : count;
                }
                line = next;
                given = 0;
            }
            int part = Math.min(line.length() - given, length - count);
            line.getChars(given, given + part, buffer, offset + count);
            given += part;
            count += part;
            if (count < length) {
                buffer[offset + count++] = '\n';
                given++;
            }
        }
        return count;
    }

    @Override
    public void close() {}

    private @Nullable String nextLine() {
        String next = lines.next();
        rowLength = openedAt == 0 || next == null ? 0 : rowLength + next.length() + 1;
        if (openedAt > 0 && (next == null || rowLength > Lines.LONGEST)) {
            throw new BadFile(file, openedAt, "A quote opens a cell here and is never closed. Close it, or remove it.");
        }
        if (next == null) {
            return null;
        }
        if (openedAt == 0 && comments.skips(next, lines.number(), amongRows)) {
            lastOpeningComment = amongRows ? lastOpeningComment : next.strip().substring(1);
            return "";
        }
        amongRows = amongRows || !next.isBlank();
        if (openedAt > 0 || next.indexOf('"') >= 0) {
            return withPlainQuotes(next);
        }
        return separator == Separators.SPACES ? next.replace('\t', ' ') : next;
    }

    private String withPlainQuotes(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        int at = 0;
        while (at <= text.length()) {
            int start = skipSpaces(text, at);
            if (openedAt > 0) {
                at = copyQuoted(text, at, plain);
            } else if (start < text.length() && text.charAt(start) == '"') {
                openedAt = lines.number();
                at = copyQuoted(text, start + 1, plain.append('"'));
            } else {
                for (; at < text.length() && !Separators.separates(text.charAt(at), separator); at++) {
                    plain.append(text.charAt(at));
                }
            }
            if (at++ < text.length()) {
                plain.append(separator);
            }
        }
        return plain.toString();
    }

    /** Copies the rest of a quoted cell, as far as this line has it, and returns where the separator stands. */
    private int copyQuoted(String text, int from, StringBuilder plain) {
        int quote = text.indexOf('"', from);
        while (quote >= 0 && text.startsWith("\"\"", quote)) {
            quote = text.indexOf('"', quote + 2);
        }
        if (quote < 0) {
            plain.append(text, from, text.length());
            return text.length();
        }
        plain.append(text, from, quote + 1);
        int end = skipSpaces(text, quote + 1);
        if (end < text.length() && !Separators.separates(text.charAt(end), separator)) {
            throw new BadFile(
                    file,
                    openedAt,
                    "A quoted cell begins here, and text follows its closing quote"
                            + (openedAt == lines.number() ? "" : " in line " + lines.number())
                            + ". Put the whole cell in quotes, and write each quote within it as \"\".");
        }
        openedAt = 0;
        return end;
    }

    private int skipSpaces(String text, int from) {
        int at = from;
        while (at < text.length()
                && Row.isSpace(text.charAt(at))
                && !Separators.separates(text.charAt(at), separator)) {
            at++;
        }
        return at;
    }
}
