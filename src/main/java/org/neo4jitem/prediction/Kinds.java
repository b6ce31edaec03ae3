package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.PropertyGraph;

/**
 * What kind of thing each node is, by its labels, and which kinds the predicted types join. Of several labels a node
 * goes by one that tells the two ends of such a type apart, and otherwise by the most common.
 */
final class Kinds {
    /** A type points one way between two kinds if it does so this many times as often as the other way. */
    private static final int ONE_WAY = 10;

    private final PropertyGraph graph;
    private final int[] ofLabelSet;
    private final Long2IntOpenHashMap pairs = new Long2IntOpenHashMap();
    private final List<IntList> targets = new ArrayList<>();
    private final BitSet targeted = new BitSet();

    /** Unless {@code asStored}, an undirected type joins its kinds both ways. */
    Kinds(PropertyGraph graph, List<LinkType> predicted, boolean asStored) {
        this.graph = graph;
        ofLabelSet = numberKinds(graph, predicted);
        pairs.defaultReturnValue(-1);
        IntStream.rangeClosed(0, IntStream.of(ofLabelSet).max().orElse(0))
                .forEach(kind -> targets.add(new IntArrayList()));
        for (LinkType type : predicted) {
            Long2LongOpenHashMap counts = new Long2LongOpenHashMap();
            type.ends().forEach(ends -> counts.addTo(key(source(ends), target(ends)), ends.count()));
            for (LinkType.Ends ends : type.ends()) {
                long along = counts.get(key(source(ends), target(ends)));
                long against = counts.get(key(target(ends), source(ends)));
                if (type.isDirected() || !asStored || ONE_WAY * along > against) {
                    join(source(ends), target(ends));
                }
                if (!type.isDirected() && !asStored) {
                    join(target(ends), source(ends));
                }
            }
        }
    }

    int count() {
        return targets.size();
    }

    /** Of a real node. */
    int of(int node) {
        return ofLabelSet[graph.labelSet(node)];
    }

    /** The number of the pair of two nodes' kinds, or -1 if no predicted link runs from the one to the other. */
    int pair(int source, int target) {
        return count() == 1 ? pairs.size() - 1 : pairs.get(key(of(source), of(target)));
    }

    /** The kinds that a node's predicted links can lead to. */
    IntList targetsOf(int node) {
        return targets.get(of(node));
    }

    boolean canBeSource(int node) {
        return !graph.isValue(node) && !targetsOf(node).isEmpty();
    }

    boolean canBeTarget(int node) {
        return !graph.isValue(node) && targeted.get(of(node));
    }

    /** Whether some kind both starts and ends predicted links. */
    boolean isChained() {
        return targeted.stream().anyMatch(kind -> !targets.get(kind).isEmpty());
    }

    private void join(int source, int target) {
        if (pairs.putIfAbsent(key(source, target), pairs.size()) < 0) {
            targets.get(source).add(target);
            targeted.set(target);
        }
    }

    private int source(LinkType.Ends ends) {
        return ofLabelSet[ends.sourceLabelSet()];
    }

    private int target(LinkType.Ends ends) {
        return ofLabelSet[ends.targetLabelSet()];
    }

    private static long key(int source, int target) {
        return (long) source << Integer.SIZE | target;
    }

    private static int[] numberKinds(PropertyGraph graph, List<LinkType> predicted) {
        int[] sizes = new int[graph.labelSetCount()];
        IntStream.range(0, graph.realNodeCount()).forEach(node -> sizes[graph.labelSet(node)]++);
        Map<String, Integer> carriers = new HashMap<>();
        for (int set = 0; set < sizes.length; set++) {
            for (String label : graph.labelsOfSet(set)) {
                carriers.merge(label, sizes[set], Integer::sum);
            }
        }
        Set<String> telling = new HashSet<>();
        predicted.forEach(type -> telling.addAll(tellingLabels(graph, type)));
        Comparator<String> byRank =
                Comparator.<String, Boolean>comparing(telling::contains).thenComparing(carriers::get);
        Map<Optional<String>, Integer> numbers = new HashMap<>();
        int[] kinds = new int[sizes.length];
        for (int set = 0; set < sizes.length; set++) {
            if (sizes[set] > 0) {
                kinds[set] =
                        numbers.computeIfAbsent(graph.labelsOfSet(set).stream().max(byRank), label -> numbers.size());
            }
        }
        return kinds;
    }

    /** Those that most of a type's relationships have at one end and lack at the other. */
    private static List<String> tellingLabels(PropertyGraph graph, LinkType type) {
        Map<String, Long> surplus = new HashMap<>();
        for (LinkType.Ends ends : type.ends()) {
            graph.labelsOfSet(ends.sourceLabelSet()).forEach(label -> surplus.merge(label, ends.count(), Long::sum));
            graph.labelsOfSet(ends.targetLabelSet()).forEach(label -> surplus.merge(label, -ends.count(), Long::sum));
        }
        long total = type.ends().stream().mapToLong(LinkType.Ends::count).sum();
        return surplus.keySet().stream()
                .filter(label -> 2 * Math.abs(surplus.getOrDefault(label, 0L)) > total)
                .toList();
    }
}
