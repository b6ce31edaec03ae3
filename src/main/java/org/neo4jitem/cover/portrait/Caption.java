package org.neo4jitem.cover.portrait;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the first three different names that it is offered, and reads no more of them than it needs. */
final class Caption {
    private static final int NAMES = 3;
    private static final int LONGEST_NAME = 60;

    private final Set<String> chosen = new LinkedHashSet<>();

    /** Leaves the last place free. */
    Caption begin(Stream<? extends @Nullable String> names) {
        return add(names, NAMES - 1);
    }

    Caption fill(Stream<? extends @Nullable String> names) {
        return add(names, NAMES);
    }

    @Nullable
    String text() {
        return chosen.isEmpty() ? null : String.join(", ", chosen);
    }

    private Caption add(Stream<? extends @Nullable String> names, int most) {
        Iterator<? extends @Nullable String> each = names.iterator();
        while (chosen.size() < most && each.hasNext()) {
            String name = each.next();
            if (name != null && !name.isBlank()) {
                chosen.add(cut(name.strip()));
            }
        }
        return this;
    }

    static String cut(String name) {
        boolean fits = name.codePointCount(0, name.length()) <= LONGEST_NAME;
        return fits ? name : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME)) + "...";
    }
}
