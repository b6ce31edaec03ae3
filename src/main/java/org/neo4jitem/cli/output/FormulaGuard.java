package org.neo4jitem.cli.output;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running a name as a formula, by an apostrophe that can be taken off again. A spreadsheet
 * may split a row at another separator than ours, so a cell can begin after any of them.
 */
public final class FormulaGuard {
    private static final String CELL_START = "(?:^|(?<=[,;\\t\\r\\n]))";

    /** Spreadsheets may drop blanks and quotes. What looks guarded is guarded again, or it would lose its own mark. */
    private static final String FORMULA = "(?=[\\p{Z}\\p{Cc}\\p{Cf}'\"&&[^\\t\\r\\n]]*+[-=+@\uff1d\uff0b\uff0d\uff20])";

    private static final Pattern UNGUARDED = Pattern.compile(CELL_START + FORMULA);
    private static final Pattern GUARD = Pattern.compile(CELL_START + "'" + FORMULA);
    private static final Pattern NUMBER = Pattern.compile("[-+](\\d+([.,]\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");

    private FormulaGuard() {}

    public static String add(String text) {
        return NUMBER.matcher(text).matches() ? text : UNGUARDED.matcher(text).replaceAll("'");
    }

    public static String remove(String text) {
        String bare = GUARD.matcher(text).replaceAll("");
        return add(bare).equals(text) ? bare : text;
    }
}
