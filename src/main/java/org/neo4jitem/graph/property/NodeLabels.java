package org.neo4jitem.graph.property;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/** The labels of the real nodes, as one of the distinct sets for each: 4 off-heap bytes, if there are several sets. */
final class NodeLabels {
    private final List<List<String>> sets;
    private final @Nullable IntArray setOfNode;
    private final boolean[] memberSets;

    private NodeLabels(List<List<String>> sets, @Nullable IntArray setOfNode, Set<String> memberLabels) {
        this.sets = sets;
        this.setOfNode = setOfNode;
        memberSets = new boolean[sets.size()];
        for (int set = 0; set < memberSets.length; set++) {
            memberSets[set] = memberLabels.isEmpty() || !Collections.disjoint(memberLabels, sets.get(set));
        }
    }

    static NodeLabels none() {
        return new NodeLabels(List.of(List.of()), null, Set.of());
    }

    int setCount() {
        return sets.size();
    }

    int set(int node) {
        return setOfNode == null ? 0 : setOfNode.get(node);
    }

    List<String> names(int set) {
        return sets.get(set);
    }

    boolean isMember(int node) {
        return memberSets[set(node)];
    }

    boolean hasNonMembers() {
        return IntStream.range(0, memberSets.length).anyMatch(set -> !memberSets[set]);
    }

    /** Collects labels on one thread. A node that is given none has the empty set, whose id is 0. */
    static final class Builder {
        private final List<List<String>> sets = new ArrayList<>(List.of(List.of()));
        private final Map<List<String>, Integer> ids = new HashMap<>(Map.of(List.of(), 0));
        private final IntArray idOfNode;

        Builder(Arena scratch) {
            idOfNode = scratch.ints(0);
        }

        int idOf(Collection<String> labels) {
            return ids.computeIfAbsent(labels.stream().distinct().sorted().toList(), set -> {
                sets.add(set);
                return sets.size() - 1;
            });
        }

        void set(int node, int id) {
            idOfNode.ensureLength(node + 1L);
            idOfNode.set(node, id);
        }

        NodeLabels build(int nodeCount, Set<String> memberLabels, Arena arena) {
            idOfNode.resize(nodeCount);
            boolean[] used = new boolean[sets.size()];
            used[0] = nodeCount == 0;
            for (int node = 0; node < nodeCount; node++) {
                used[idOfNode.get(node)] = true;
            }
            List<List<String>> ordered = IntStream.range(0, used.length)
                    .filter(id -> used[id])
                    .mapToObj(sets::get)
                    .sorted((a, b) -> Arrays.compare(a.toArray(String[]::new), b.toArray(String[]::new)))
                    .toList();
            IntArray setOfNode = ordered.size() == 1 ? null : renumbered(ordered, arena);
            idOfNode.close();
            return new NodeLabels(ordered, setOfNode, memberLabels);
        }

        private IntArray renumbered(List<List<String>> ordered, Arena arena) {
            int[] numbers = new int[sets.size()];
            for (int set = 0; set < ordered.size(); set++) {
                numbers[idOf(ordered.get(set))] = set;
            }
            IntArray setOfNode = arena.unclearedInts(idOfNode.length());
            for (long node = 0; node < idOfNode.length(); node++) {
                setOfNode.set(node, numbers[idOfNode.get(node)]);
            }
            return setOfNode;
        }
    }
}
