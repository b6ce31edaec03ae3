package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.graph.Graph;

/** Checks, the slow way, what the default promises of every level. */
final class Guarantees {
    private Guarantees() {}

    static void assertHold(Detection detection, String description) {
        Graph graph = detection.graph();
        Hierarchy hierarchy = detection.hierarchy();
        Set<Integer> all = setOf(Sample.range(0, graph.nodeCount()));
        Set<Integer> placeable = new HashSet<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            Set<Integer> component = placeable.contains(node) ? Set.of() : reach(graph, node, all);
            placeable.addAll(component.size() >= 3 ? component : Set.of());
        }
        for (int level = 0; level < hierarchy.levelCount(); level++) {
            Set<Integer> placed = new HashSet<>();
            sets(hierarchy.cover(level)).forEach(placed::addAll);
            assertThat(placed.equals(placeable))
                    .as("all are placed in %s, level %d", description, level)
                    .isTrue();
        }
        assertConnectedAndNested(detection, description);
    }

    static void assertConnectedAndNested(Detection detection, String description) {
        assertConnectedAndNested(detection, Set.of(), description);
    }

    /** What holds under any least size too. Members may be connected through nodes that are none. */
    static void assertConnectedAndNested(Detection detection, Set<Integer> nonMembers, String description) {
        Graph graph = detection.graph();
        Hierarchy hierarchy = detection.hierarchy();
        for (int level = 0; level < hierarchy.levelCount(); level++) {
            String where = description + ", level " + level;
            List<Set<Integer>> communities = sets(hierarchy.cover(level));
            assertThat(new HashSet<>(communities))
                    .as(where)
                    .hasSize(hierarchy.communityCount(level))
                    .hasSameSizeAs(communities);
            for (Set<Integer> members : communities) {
                Set<Integer> allowed = new HashSet<>(members);
                allowed.addAll(nonMembers);
                assertThat(reach(graph, members.iterator().next(), allowed).containsAll(members))
                        .as("%s is connected in %s", members, where)
                        .isTrue();
            }
        }
        assertNested(hierarchy, description);
    }

    /** Each level has fewer communities than the one below, and each is the union of its children. */
    static void assertNested(Hierarchy hierarchy, String description) {
        for (int level = 1; level < hierarchy.levelCount(); level++) {
            List<Set<Integer>> children = sets(hierarchy.cover(level - 1));
            List<Set<Integer>> unions = IntStream.range(0, hierarchy.communityCount(level))
                    .<Set<Integer>>mapToObj(parent -> new HashSet<>())
                    .toList();
            for (int child = 0; child < children.size(); child++) {
                unions.get(hierarchy.parent(level - 1, child)).addAll(children.get(child));
            }
            assertThat(sets(hierarchy.cover(level)))
                    .as(description)
                    .isEqualTo(unions)
                    .hasSizeLessThan(children.size());
        }
    }

    static List<Set<Integer>> sets(Cover cover) {
        return Arrays.stream(cover.toArrays()).map(Guarantees::setOf).toList();
    }

    static Set<Integer> setOf(int[] nodes) {
        return Arrays.stream(nodes).boxed().collect(Collectors.toSet());
    }

    private static Set<Integer> reach(Graph graph, int start, Set<Integer> allowed) {
        Set<Integer> reached = new HashSet<>(List.of(start));
        for (Deque<Integer> queue = new ArrayDeque<>(reached); !queue.isEmpty(); ) {
            int node = queue.remove();
            for (long arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                if (allowed.contains(graph.neighbour(arc)) && reached.add(graph.neighbour(arc))) {
                    queue.add(graph.neighbour(arc));
                }
            }
        }
        return reached;
    }
}
