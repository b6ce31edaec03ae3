package org.neo4jitem.graph.names;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the name that a user most likely meant. */
public final class Spelling {
    private static final int TYPO_DISTANCE = 2;
    private static final int SHORTEST_FRAGMENT = 3;
    private static final int COMPARED_LENGTH = 100;

    private Spelling() {}

    /** A question to append to an error, with a space before it; empty if there are no names. */
    public static String suggestion(String given, Collection<String> names) {
        String typed = folded(given);
        return names.stream()
                .min(Comparator.<String>comparingInt(name -> remoteness(typed, folded(name)))
                        .thenComparing(Comparator.naturalOrder()))
                .map(name -> " Did you mean " + CypherText.literal(name) + "?")
                .orElse("");
    }

    /** A typo is nearest. Next comes a longer or shorter form, such as weightProperty, however many edits away. */
    private static int remoteness(String typed, String name) {
        int edits = edits(typed, name);
        if (edits <= TYPO_DISTANCE) {
            return edits;
        }
        boolean sameStem = (name.length() > 1 && typed.startsWith(name))
                || (typed.length() >= SHORTEST_FRAGMENT && name.contains(typed));
        return sameStem ? edits : edits + COMPARED_LENGTH;
    }

    private static String folded(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.substring(0, Math.min(lower.length(), COMPARED_LENGTH));
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
