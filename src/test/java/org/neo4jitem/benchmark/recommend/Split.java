package org.neo4jitem.benchmark.recommend;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.neo4jitem.benchmark.input.TypedGraph;

/** A graph without some relationships of one type, which are then to be found. */
record Split(TypedGraph shown, String type, Set<TypedGraph.Link> hidden) {
    static final int BEST = 10;

    private static final int ONE_IN = 10;

    /** Hides a random tenth of the type. */
    static Split ofLinks(TypedGraph graph, String type, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return hiding(graph, type, link -> random.nextInt(ONE_IN) == 0);
    }

    /** Hides all of the type at a random tenth of the sources. */
    static Split ofSources(TypedGraph graph, String type, long seed) {
        int[] lots =
                new SplittableRandom(seed).ints(graph.nodes().size(), 0, ONE_IN).toArray();
        return hiding(graph, type, link -> lots[link.source()] == 0);
    }

    /** The share of the hidden relationships whose target is among the best of their source. */
    double recall(IntFunction<IntList> bestOf) {
        Int2ObjectMap<IntList> known = new Int2ObjectOpenHashMap<>();
        long found = hidden.stream()
                .filter(link -> known.computeIfAbsent(link.source(), bestOf).contains(link.target()))
                .count();
        return (double) found / hidden.size();
    }

    private static Split hiding(TypedGraph graph, String type, Predicate<TypedGraph.Link> chosen) {
        Set<TypedGraph.Link> hidden = graph.links().stream()
                .filter(link -> link.type().equals(type))
                .distinct()
                .filter(chosen)
                .collect(Collectors.toSet());
        return new Split(graph.keeping(link -> !hidden.contains(link)), type, hidden);
    }
}
