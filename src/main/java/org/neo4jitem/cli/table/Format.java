package org.neo4jitem.cli.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about how files are written. Whatever else is null is worked out from each file.
 *
 * @param encoding of a file without a byte-order mark; null for UTF-8 or Windows-1252
 * @param separator a space stands for any run of spaces and tabs
 * @param comments whether lines that begin with {@code #} or {@code %} are comments
 */
public record Format(
        @Nullable Charset encoding,
        @Nullable Character separator,
        @Nullable Character decimalMark,
        @Nullable Boolean header,
        @Nullable Boolean comments) {
    public static final Format UNKNOWN = new Format(null, null, null, null, null);
}
