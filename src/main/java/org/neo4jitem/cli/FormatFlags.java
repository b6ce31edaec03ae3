package org.neo4jitem.cli;

import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.table.Format;
import picocli.CommandLine.Option;

/** The flags that say how files are written, where that cannot be worked out. */
final class FormatFlags {
    static final String HEADING = "%nHow files are written, if it cannot be worked out:%n";

    @Option(names = "--separator", paramLabel = "MARK", description = "A character, tab or space.")
    private @Nullable String separator;

    @Option(names = "--header", negatable = true, description = "Whether the first row names the columns.")
    private @Nullable Boolean header;

    @Option(names = "--comments", negatable = true, description = "Whether # and %% begin comments.")
    private @Nullable Boolean comments;

    @Option(names = "--decimal-mark", paramLabel = "MARK", description = "point or comma.")
    private @Nullable String decimalMark;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as ISO-8859-2 or UTF-16LE.")
    private @Nullable String encoding;

    Format format() {
        return new Format(
                encoding == null ? null : charset(encoding),
                separator == null ? null : Character.valueOf(separator(separator)),
                decimalMark == null ? null : Character.valueOf(decimalMark(decimalMark)),
                header,
                comments);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--encoding is '" + name + "', which Java does not know. Give one such as UTF-8 or ISO-8859-2.", e);
        }
    }

    private static char separator(String text) {
        String mark = character(text);
        if (mark.length() != 1 || "\"\r\n#".contains(mark)) {
            throw new IllegalArgumentException(
                    "--separator must be tab, space, or one character other than \" and #, but is '" + text + "'.");
        }
        return mark.charAt(0);
    }

    private static char decimalMark(String text) {
        String mark = character(text);
        if (!mark.equals(".") && !mark.equals(",")) {
            throw new IllegalArgumentException("--decimal-mark must be point or comma, but is '" + text + "'.");
        }
        return mark.charAt(0);
    }

    private static String character(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> "\t";
            case "space", "spaces" -> " ";
            case "comma" -> ",";
            case "semicolon" -> ";";
            case "point" -> ".";
            default -> name;
        };
    }
}
