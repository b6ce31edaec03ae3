package org.neo4jitem.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** From the edges' communities to the nodes', by way of the neighbours' vote. */
final class PlainCover {
    private PlainCover() {}

    /** For each node, the communities of its edges. */
    static List<Set<Integer>> memberships(PlainGraph graph, Map<Edge, Integer> labels) {
        List<Set<Integer>> memberships = new ArrayList<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            memberships.add(new TreeSet<>());
        }
        labels.forEach((edge, community) -> {
            memberships.get(edge.smaller()).add(community);
            memberships.get(edge.larger()).add(community);
        });
        return memberships;
    }

    /** Until nothing changes, a node in none of its neighbours' most frequent communities joins the first of them. */
    static List<Set<Integer>> vote(PlainGraph graph, List<Set<Integer>> memberships) {
        List<Set<Integer>> next = new ArrayList<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            List<Integer> favourites = mostFrequent(graph.neighbours(node), memberships);
            Set<Integer> own = new TreeSet<>(memberships.get(node));
            if (!favourites.isEmpty() && Collections.disjoint(own, favourites)) {
                own.add(favourites.get(0));
            }
            next.add(own);
        }
        return next.equals(memberships) ? next : vote(graph, next);
    }

    /** The distinct communities that are large enough, largest first and then by their members. */
    static List<List<Integer>> communities(List<Set<Integer>> memberships, int minSize) {
        Map<Integer, List<Integer>> members = new TreeMap<>();
        for (int node = 0; node < memberships.size(); node++) {
            for (int community : memberships.get(node)) {
                members.computeIfAbsent(community, unused -> new ArrayList<>()).add(node);
            }
        }
        return members.values().stream()
                .filter(community -> community.size() >= minSize)
                .distinct()
                .sorted(Comparator.<List<Integer>>comparingInt(community -> -community.size())
                        .thenComparing(community -> community.toArray(Integer[]::new), Arrays::compare))
                .toList();
    }

    private static List<Integer> mostFrequent(Set<Integer> neighbours, List<Set<Integer>> memberships) {
        Map<Integer, Integer> votes = new TreeMap<>();
        for (int neighbour : neighbours) {
            memberships.get(neighbour).forEach(community -> votes.merge(community, 1, Integer::sum));
        }
        int most = votes.values().stream().reduce(0, Math::max);
        return votes.keySet().stream()
                .filter(community -> votes.get(community) == most)
                .toList();
    }
}
