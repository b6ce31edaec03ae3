package org.neo4jitem.neo4j.procedure;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherLists;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.parallel.Monitor;

/** Numbers the members of covers given in Cypher, so that values which Cypher calls equal get one number. */
final class MemberNumbers {
    private final Object2IntMap<Object> numbers = new Object2IntOpenHashMap<>();
    private final Monitor monitor;

    MemberNumbers(Monitor monitor) {
        this.monitor = monitor;
    }

    int[][] of(String argument, Object cover) {
        List<?> communities = CypherLists.asList(cover);
        if (communities == null) {
            throw invalid(argument, "is " + CypherText.excerpt(cover));
        }
        int[][] numbered = new int[communities.size()][];
        int index = 0;
        for (Object community : communities) {
            monitor.check();
            List<?> members = CypherLists.asList(community);
            if (members == null) {
                throw invalid(argument, "has " + CypherText.excerpt(community) + " at index " + index);
            }
            numbered[index] = number(members, argument, index);
            index++;
        }
        return numbered;
    }

    private int[] number(List<?> members, String argument, int community) {
        return members.stream()
                .mapToInt(member -> {
                    Object key = canonical(member);
                    if (key == null) {
                        throw invalid(argument, "has a null in the list at index " + community);
                    }
                    return numbers.computeIfAbsent(key, unused -> numbers.size());
                })
                .toArray();
    }

    private static @Nullable Object canonical(@Nullable Object value) {
        if (value instanceof Double || value instanceof Float) {
            double number = ((Number) value).doubleValue();
            if (number != Math.rint(number) || number < -0x1p63 || number >= 0x1p63) {
                return number;
            }
        }
        if (value instanceof Number number) {
            return number.longValue();
        }
        if (value instanceof Character character) {
            return character.toString();
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> copy = new HashMap<>();
            map.forEach((key, element) -> copy.put(key, canonical(element)));
            return copy;
        }
        List<?> list = CypherLists.asList(value);
        return list == null
                ? value
                : list.stream().map(MemberNumbers::canonical).toList();
    }

    private static IllegalArgumentException invalid(String argument, String fault) {
        return new IllegalArgumentException("The argument " + argument
                + " must be a list of lists of nodes or plain values, such as [[1, 2, 3], [3, 4]], but " + fault + ".");
    }
}
