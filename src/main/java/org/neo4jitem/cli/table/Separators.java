package org.neo4jitem.cli.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Works out what separates a file's cells, from its first lines. */
final class Separators {
    /** Stands for any run of spaces and tabs. */
    static final char SPACES = ' ';

    /** The rarer a character is within a name, the earlier it comes. */
    private static final List<Character> MARKS = List.of('\t', ';', '|', ',');

    private static final int LATEST_HEADER = 20;
    private static final Pattern DECIMAL_LAST = Pattern.compile("\\s*[^\\s,]+\\s+[^\\s,]+(\\s+[\\d.]+(,\\d+)?)?\\s*");
    private static final Pattern ENDS_IN_MAP = Pattern.compile("\\S+ \\S+ \\{.*}");
    private static final Pattern COMMA_IN_TEXT = Pattern.compile(", |(?<=\\d),(?=\\d)");

    private final String file;
    private final List<String> lines;

    private Separators(String file, List<String> lines) {
        this.file = file;
        this.lines = lines;
    }

    /** @param isHeader recognises the cells of a header, which settles the matter */
    static char find(String file, List<String> head, Predicate<List<String>> isHeader) {
        List<String> lines = head.stream()
                .filter(line -> !line.isBlank() && !Comments.isPlain(line))
                .toList();
        List<String> unmarked =
                lines.stream().filter(line -> Comments.markOf(line) == 0).toList();
        return new Separators(file, unmarked.size() > 1 ? unmarked : lines).find(isHeader);
    }

    /** Roughly the cells of one line that are not empty: enough to judge its shape. */
    static List<String> split(String line, char separator) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            quoted ^= at < line.length() && line.charAt(at) == '"';
            if (at == line.length() || (!quoted && separates(line.charAt(at), separator))) {
                String cell = line.substring(start, at).replace("\"", "").strip();
                if (!cell.isEmpty()) {
                    cells.add(cell);
                }
                start = at + 1;
            }
        }
        return cells;
    }

    static boolean separates(char character, char separator) {
        return character == separator || (separator == SPACES && character == '\t');
    }

    static String name(char separator) {
        return switch (separator) {
            case SPACES -> "spaces";
            case '\t' -> "tabs";
            case ',' -> "commas";
            case ';' -> "semicolons";
            default -> "'" + separator + "'";
        };
    }

    private char find(Predicate<List<String>> isHeader) {
        char best = MARKS.get(0);
        for (char mark : MARKS) {
            if (hasHeader(mark, isHeader)) {
                return mark;
            }
            best = linesSplitBy(mark) > linesSplitBy(best) ? mark : best;
        }
        boolean rare = 2 * linesSplitBy(best) < linesSplitBy(SPACES) || linesSplitBy(best) == 0;
        if (rare
                || lines.stream().allMatch(ENDS_IN_MAP.asMatchPredicate())
                || (best == ',' && areCommasDecimal())
                || (best == '\t' && areTabsLikeSpaces())) {
            return SPACES;
        }
        if (best != '\t' && best != ',' && linesSplitBy(',') == linesSplitBy(best) && mayCommasSeparate()) {
            throw new BadFile(
                    file,
                    "Both commas and " + name(best) + " could separate its cells, and it has no header that tells."
                            + " Give the --separator.");
        }
        return best;
    }

    private boolean hasHeader(char mark, Predicate<List<String>> isHeader) {
        return lines.stream()
                .limit(LATEST_HEADER)
                .map(line -> split(line, mark))
                .filter(isHeader)
                .anyMatch(cells -> cells.size() > 1 || MARKS.stream().allMatch(other -> isRare(other)));
    }

    private boolean isRare(char mark) {
        return 2 * linesSplitBy(mark) < lines.size();
    }

    private long linesSplitBy(char separator) {
        return lines.stream().filter(line -> split(line, separator).size() > 1).count();
    }

    /** As in {@code Ada Ben 2,5}. */
    private boolean areCommasDecimal() {
        return lines.stream()
                .filter(line -> line.contains(","))
                .allMatch(line -> DECIMAL_LAST.matcher(line).matches());
    }

    /** Some lines have tabs and some spaces, and no cell between tabs holds a space. */
    private boolean areTabsLikeSpaces() {
        return lines.stream()
                        .skip(1)
                        .anyMatch(line -> line.indexOf('\t') < 0 && line.strip().contains(" "))
                && lines.stream()
                        .filter(line -> line.indexOf('\t') >= 0)
                        .allMatch(line -> split(line, '\t').equals(split(line, SPACES)));
    }

    private boolean mayCommasSeparate() {
        return lines.stream()
                .allMatch(line ->
                        split(COMMA_IN_TEXT.matcher(line).replaceAll(" "), ',').size() > 1);
    }
}
