package org.neo4jitem.cli.table;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells comments from rows whose first id begins with {@code #} or {@code %}, as a hashtag does. */
final class Comments {
    private static final String MARKS = "#%";

    private final boolean allowed;
    private final char separator;
    private final String marksOfIds;
    private final List<String> above;
    private final int width;
    private long doubtful;
    private long firstDoubtful;

    /** @param head the file's first lines that are not blank */
    Comments(@Nullable Boolean given, List<String> head, char separator) {
        this.allowed = given == null || given;
        this.separator = separator;
        this.marksOfIds = given == null ? marksOfIds(head, separator) : "";
        this.above = head.stream().takeWhile(this::isComment).toList();
        this.width = given != null
                ? 0
                : head.stream()
                        .filter(line -> !isComment(line))
                        .reduce((earlier, later) -> later)
                        .map(line -> Separators.split(line, separator).size())
                        .orElse(0);
    }

    /** The mark that a line begins with, or 0. */
    static char markOf(String line) {
        int at = 0;
        while (at < line.length() && line.charAt(at) == ' ') {
            at++;
        }
        return at < line.length() && MARKS.indexOf(line.charAt(at)) >= 0 ? line.charAt(at) : 0;
    }

    /** Whether a line begins with a mark that stands apart from what follows, which no id does. */
    static boolean isPlain(String line) {
        return markOf(line) != 0 && !isMarkedId(line.strip());
    }

    /** Those before the first row. */
    List<String> above() {
        return above;
    }

    /** The one mark whose lines the parser leaves unparsed, so that they may hold any quotes; 0 for none. */
    char usualMark() {
        char mark = above.isEmpty() ? '#' : markOf(above.get(0));
        return allowed && mark != separator && marksOfIds.indexOf(mark) < 0 ? mark : 0;
    }

    /** Whether a line is a comment. One that looks like a row is counted. */
    boolean skips(String line, long number) {
        if (!isComment(line)) {
            return false;
        }
        List<String> cells = isPlain(line) ? List.of() : Separators.split(line, separator);
        boolean likeRow =
                cells.size() > 1 && cells.size() == width && (number > above.size() || Decimals.isNumber(cells.get(1)));
        if (likeRow && doubtful++ == 0) {
            firstDoubtful = number;
        }
        return true;
    }

    Optional<String> warning() {
        return doubtful == 0
                ? Optional.empty()
                : Optional.of("Lines that look like rows were skipped as comments (" + doubtful + ", from line "
                        + firstDoubtful + "). If ids begin with # or %, pass --no-comments.");
    }

    private boolean isComment(String line) {
        char mark = markOf(line);
        return allowed
                && mark != 0
                && (marksOfIds.indexOf(mark) < 0
                        || isPlain(line)
                        || Separators.split(line, separator).size() < 2);
    }

    /** A mark belongs to ids if one in the second column has it, or if every row does. */
    private static String marksOfIds(List<String> head, char separator) {
        List<List<String>> rows = head.stream()
                .filter(line -> !isPlain(line))
                .limit(Table.HEAD)
                .map(line -> Separators.split(line, separator))
                .filter(cells -> cells.size() > 1)
                .toList();
        StringBuilder marks = new StringBuilder();
        for (int at = 0; at < MARKS.length(); at++) {
            char mark = MARKS.charAt(at);
            boolean second = rows.stream().anyMatch(cells -> markOf(cells.get(1)) == mark && isMarkedId(cells.get(1)));
            if (second || (rows.size() > 1 && rows.stream().skip(1).allMatch(cells -> markOf(cells.get(0)) == mark))) {
                marks.append(mark);
            }
        }
        return marks.toString();
    }

    private static boolean isMarkedId(String text) {
        return text.length() > 1 && (Character.isLetterOrDigit(text.codePointAt(1)) || text.charAt(1) == '_');
    }
}
