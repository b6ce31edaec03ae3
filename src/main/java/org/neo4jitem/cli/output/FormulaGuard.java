package org.neo4jitem.cli.output;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running a name as a formula, by an apostrophe before it that can be taken off again. */
public final class FormulaGuard {
    private static final String STARTS = "=+-@";
    private static final Pattern NUMBER = Pattern.compile("[-+](\\d+([.,]\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");

    private FormulaGuard() {}

    public static String add(String text) {
        return needsGuard(text) ? "'" + text : text;
    }

    public static String remove(String text) {
        return text.startsWith("'") && needsGuard(text.substring(1)) ? text.substring(1) : text;
    }

    /** Spreadsheets may trim spaces. A name that already looks guarded is guarded again, or it would lose its own. */
    private static boolean needsGuard(String text) {
        int at = 0;
        while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == '\'')) {
            at++;
        }
        return at < text.length()
                && STARTS.indexOf(text.charAt(at)) >= 0
                && !NUMBER.matcher(text).matches();
    }
}
