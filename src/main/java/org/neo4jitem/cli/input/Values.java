package org.neo4jitem.cli.input;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Texts;

/** One property of all nodes, off the heap. A value is kept as a letter for its kind, followed by its text. A
 * {@link TypedText} comes back as the driver's value. */
final class Values {
    private final Texts texts;

    /** A value of a kind that nothing here computes with, such as a byte array; it shows as its text. */
    private record Other(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    Values(Arena arena) {
        texts = new Texts(arena);
    }

    /** Nodes come in ascending order. */
    void set(int node, Object value) {
        while (texts.size() < node) {
            texts.add("");
        }
        texts.add(encode(value));
    }

    @Nullable
    Object get(int node) {
        String text = node < texts.size() ? texts.get(node) : "";
        return text.isEmpty() ? null : decode(text);
    }

    private static String encode(Object value) {
        if (value instanceof List<?> list) {
            StringBuilder text = new StringBuilder("[");
            for (Object element : list) {
                String part = encode(element);
                text.append(part.length()).append(':').append(part);
            }
            return text.toString();
        }
        TypedText typed = TypedText.of(value);
        if (typed != null) {
            return "t" + String.join("\0", typed.type(), typed.option(), typed.text());
        }
        char kind = value instanceof String
                ? 's'
                : value instanceof Long ? 'l' : value instanceof Double ? 'd' : value instanceof Boolean ? 'b' : '?';
        return kind + value.toString();
    }

    private static Object decode(String text) {
        String rest = text.substring(1);
        return switch (text.charAt(0)) {
            case 's' -> rest;
            case 'l' -> Long.valueOf(rest);
            case 'd' -> Double.valueOf(rest);
            case 'b' -> Boolean.valueOf(rest);
            case 't' -> {
                String[] parts = rest.split("\0", -1);
                yield new TypedText(parts[0], parts[1], parts[2]).value();
            }
            case '[' -> decodeList(rest);
            default -> new Other(rest);
        };
    }

    private static List<Object> decodeList(String text) {
        List<Object> list = new ArrayList<>();
        for (int at = 0; at < text.length(); ) {
            int start = text.indexOf(':', at) + 1;
            at = start + Integer.parseInt(text, at, start - 1, 10);
            list.add(decode(text.substring(start, at)));
        }
        return list;
    }
}
