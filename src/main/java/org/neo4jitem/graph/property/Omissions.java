package org.neo4jitem.graph.property;

import java.util.List;
import java.util.Map;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/**
 * What was read but has no link in a graph.
 *
 * @param types the relationship types with the weight 0
 * @param holders by property or type, the bits of the nodes with a value that no other has, or with an unread neighbour
 */
record Omissions(List<String> types, Map<String, IntArray> holders) {
    static final Omissions NONE = new Omissions(List.of(), Map.of());

    static void add(Map<String, IntArray> holders, int node, String name, Arena arena) {
        IntArray bits = holders.computeIfAbsent(name, any -> arena.ints(0));
        int word = node / Integer.SIZE;
        bits.ensureLength(word + 1L);
        bits.set(word, bits.get(word) | (1 << (node % Integer.SIZE)));
    }

    boolean contains(int node, String name) {
        IntArray bits = holders.get(name);
        int word = node / Integer.SIZE;
        return bits != null && word < bits.length() && (bits.get(word) & (1 << (node % Integer.SIZE))) != 0;
    }
}
