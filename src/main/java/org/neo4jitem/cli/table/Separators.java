package org.neo4jitem.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Works out what separates a file's cells, from its first lines. */
final class Separators {
    /** Stands for any run of spaces and tabs. */
    static final char SPACES = ' ';

    /** The rarer a character is within a name, the earlier it comes. */
    private static final List<Character> MARKS = List.of('\t', ';', '|', ',');

    /** Two ids between spaces, and then a number with a decimal comma, or networkx's map. */
    private static final Pattern SPACED =
            Pattern.compile("\\s*+[^\\s,]++\\s++[^\\s,]++(\\s++([\\d.]++(,\\d++)?|\\{.*}))?\\s*");

    private static final Pattern NAME = Pattern.compile("[^,]*+(, [^,]*+)?");

    private final List<String> lines;

    /** @param head the file's first lines that are not blank */
    Separators(List<String> head) {
        List<String> doubtful =
                head.stream().filter(line -> !Comments.isPlain(line)).toList();
        List<String> unmarked =
                doubtful.stream().filter(line -> Comments.markOf(line) == 0).toList();
        lines = (unmarked.size() > 1 ? unmarked : doubtful)
                .stream().limit(Table.HEAD).toList();
    }

    /** The cells of one line that are not empty. A line that cannot be parsed with this separator is one cell. */
    static List<String> split(String line, char separator) {
        try {
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .trimWhitespacesAroundQuotes(true)
                    .ofSingleCsvRecord(
                            CsvRecordHandler.of(limits -> limits.maxFields(RowMaker.LONGEST_ROW)),
                            separator == SPACES ? line.replace('\t', ' ') : line)
                    .getFields()
                    .stream()
                    .map(String::strip)
                    .filter(cell -> !cell.isEmpty())
                    .toList();
        } catch (CsvParseException e) {
            return List.of(line);
        }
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

    /** @param isHeader recognises the cells of a header, which settles the matter */
    char find(String file, Predicate<List<String>> isHeader) {
        char best = MARKS.get(0);
        long most = 0;
        for (char mark : MARKS) {
            if (lines.stream()
                    .limit(Table.LATEST_HEADER)
                    .map(line -> split(line, mark))
                    .anyMatch(cells -> cells.size() > 1 && isHeader.test(cells))) {
                return mark;
            }
            long count = linesSplitBy(mark);
            best = count > most ? mark : best;
            most = Math.max(most, count);
        }
        if (most == 0 || 2 * most < linesSplitBy(SPACES)) {
            // A table of nodes may have one column, of names.
            boolean single = lines.stream()
                    .limit(1)
                    .anyMatch(line -> split(line, SPACES).size() == 1 && isHeader.test(List.of(line)));
            return single ? best : SPACES;
        }
        if (best == ',' ? areCommasWithinCells() : best == '\t' && areTabsLikeSpaces()) {
            return SPACES;
        }
        if (best != '\t' && best != ',' && linesSplitBy(',') == most && !areCommasText(best)) {
            throw new BadFile(
                    file,
                    "Both commas and " + name(best) + " could separate its cells, and it has no header that tells."
                            + " Give the --separator.");
        }
        return best;
    }

    private long linesSplitBy(char separator) {
        return lines.stream().filter(line -> split(line, separator).size() > 1).count();
    }

    private boolean areCommasWithinCells() {
        return lines.stream().filter(line -> line.contains(",")).allMatch(SPACED.asMatchPredicate());
    }

    /** Lines have only numbers; or some have tabs and some spaces, and no cell between tabs holds a space. */
    private boolean areTabsLikeSpaces() {
        List<String> tabbed = lines.stream().filter(line -> line.contains("\t")).toList();
        if (tabbed.stream().allMatch(line -> split(line, '\t').equals(split(line, SPACES)))) {
            return lines.stream()
                    .skip(1)
                    .anyMatch(line -> !line.contains("\t") && line.strip().contains(" "));
        }
        return tabbed.stream().allMatch(line -> line.matches("[\\d.\\s]*"));
    }

    /** As in {@code Byron, Ada;Ben;2,5}. */
    private boolean areCommasText(char separator) {
        return lines.stream()
                .flatMap(line -> split(line, separator).stream())
                .allMatch(cell -> NAME.matcher(cell).matches() || Decimals.isNumber(cell));
    }
}
