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
    private int width;
    private long doubtful;
    private long firstDoubtful;

    Comments(@Nullable Boolean given, List<String> head, char separator) {
        this.allowed = given == null || given;
        this.separator = separator;
        this.marksOfIds = given == null ? marksOfIds(head, separator) : "";
        if (given == null) {
            head.stream()
                    .filter(line -> !line.isBlank() && markOf(line) == 0)
                    .forEach(line -> width = Separators.split(line, separator).size());
        }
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

    /** @param amongRows whether a row has come before */
    boolean skips(String line, long number, boolean amongRows) {
        char mark = markOf(line);
        if (!allowed || mark == 0) {
            return false;
        }
        if (isPlain(line)) {
            return true;
        }
        List<String> cells = Separators.split(line, separator);
        if (marksOfIds.indexOf(mark) >= 0 && cells.size() > 1) {
            return false;
        }
        boolean likeRow = cells.size() == width && (amongRows || (width > 1 && Decimals.isNumber(cells.get(1))));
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

    /** A mark belongs to ids if one in the second column has it, or if every row does. */
    private static String marksOfIds(List<String> head, char separator) {
        List<List<String>> rows = head.stream()
                .filter(line -> !isPlain(line))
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
