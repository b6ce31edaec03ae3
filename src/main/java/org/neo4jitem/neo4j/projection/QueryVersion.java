package org.neo4jitem.neo4j.projection;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which version of Cypher a user's query is read in: the one that it names, or else the caller's, or else the
 * database's default.
 *
 * @param prefix what to put before the query
 * @param explanation what to add to a syntax error, since the version may be its cause
 */
record QueryVersion(String prefix, String explanation) {
    private static final Pattern COMMENT = Pattern.compile("//[^\\r\\n]*|/\\*.*?\\*/", Pattern.DOTALL);

    /** One of the options before a query, with the version as group 1 if it gives one. */
    private static final Pattern OPTION = Pattern.compile(
            "\\G\\s*(?:CYPHER\\s+(\\d)|(?:CYPHER|EXPLAIN|PROFILE)\\b|\\w+\\s*=\\s*\\w+)",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);

    static QueryVersion of(String query, Optional<String> callers) {
        if (namesVersion(query)) {
            return new QueryVersion("", "");
        }
        String remedy = " For another version, start the query itself with CYPHER and its number.";
        return callers.map(number -> new QueryVersion(
                        "CYPHER " + number + " ",
                        "\nIt was read as Cypher " + number + ", like the statement that made the call." + remedy))
                .orElseGet(() -> new QueryVersion(
                        "",
                        "\nIt was read in the database's default version of Cypher, as this server does not tell the"
                                + " caller's." + remedy));
    }

    private static boolean namesVersion(String query) {
        Matcher option = OPTION.matcher(COMMENT.matcher(query).replaceAll(" "));
        while (option.find()) {
            if (option.group(1) != null) {
                return true;
            }
        }
        return false;
    }
}
