package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.property.EdgeLinks;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** Which of a graph's links are predicted, between which nodes they can run, and which others are evidence. */
final class Relation {
    /** The other types are weighed one by one up to this number. The last place is shared by the least used. */
    static final int MAX_CLUES = 8;

    private final PropertyGraph graph;
    private final EdgeLinks links;
    private final boolean named;
    private final boolean weighted;
    private final boolean[] predicted;
    private final Kinds kinds;
    private final Sides sides;
    private final List<Arcs> otherTypes;

    /** @param type the one to predict, or null for every relationship type */
    Relation(PropertyGraph graph, @Nullable String type, Arena arena, Workers workers) {
        this.graph = graph;
        links = graph.links();
        named = type != null;
        List<LinkType> types = type == null
                ? graph.types().stream().filter(each -> !each.isProperty()).toList()
                : List.of(PredictedType.find(graph, type));
        predicted = new boolean[graph.types().size()];
        Set<LinkType> chosen = new HashSet<>(types);
        for (int each = 0; each < predicted.length; each++) {
            predicted[each] = chosen.contains(graph.types().get(each));
        }
        weighted = graph.weights() == PropertyGraph.Weights.GIVEN
                && IntStream.range(0, links.count()).anyMatch(link -> isPredicted(link) && links.weight(link) != 1);
        kinds = new Kinds(graph, types, named);
        try (Arena scratch = arena.child()) {
            Arcs.Filter withinKind = (link, node, other) -> isPredicted(link) && kinds.of(node) == kinds.of(other);
            sides = new Sides(Arcs.of(graph, withinKind, scratch, workers), arena, workers);
        }
        otherTypes = otherTypes(arena, workers);
    }

    PropertyGraph graph() {
        return graph;
    }

    Kinds kinds() {
        return kinds;
    }

    Sides sides() {
        return sides;
    }

    /** Whether one type was asked for. */
    boolean isNamed() {
        return named;
    }

    /** Whether the weights of the predicted links say how much their sources like their targets. Repeats do not. */
    boolean isWeighted() {
        return weighted;
    }

    boolean isPredicted(int link) {
        return predicted[links.type(link)];
    }

    /** Whether the direction of a predicted link counts. */
    boolean isDirected() {
        return IntStream.range(0, predicted.length)
                .anyMatch(type -> predicted[type] && graph.types().get(type).isDirected());
    }

    /** Whether predicted links can follow one another, so that their two ways are clues as well. */
    boolean isOwnClue() {
        return isDirected() && kinds.isChained();
    }

    int clueCount() {
        return otherTypes.size() + (isOwnClue() ? 2 : 0);
    }

    /** Whether a predicted link could run from one node to another. */
    boolean allows(int source, int target) {
        return source != target && kinds.pair(source, target) >= 0 && !isOwnSide(source, target);
    }

    boolean isOwnSide(int source, int target) {
        return sides.of(source) != 0 && sides.of(source) == sides.of(target) && kinds.of(source) == kinds.of(target);
    }

    /** The predicted links that are shown, from source to target. */
    Arcs arcs(Arcs.Filter shown, Weighting weighting, Arena arena, Workers workers) {
        return Arcs.of(
                graph,
                (link, node, other) -> isPredicted(link)
                        && links.runsFrom(link, node, other)
                        && (!named || kinds.pair(node, other) >= 0)
                        && shown.keeps(link, node, other),
                weighting,
                arena,
                workers);
    }

    /** The links of the other types and properties, both ways. */
    List<Arcs> otherTypes() {
        return otherTypes;
    }

    private List<Arcs> otherTypes(Arena arena, Workers workers) {
        if (IntStream.range(0, predicted.length).allMatch(type -> predicted[type])) {
            return List.of();
        }
        long[] uses = usesAtEnds(workers);
        int[] byUse =
                IntStream.range(0, uses.length).filter(type -> uses[type] > 0).toArray();
        IntArrays.stableSort(byUse, (a, b) -> Long.compare(uses[b], uses[a]));
        int[] places = new int[uses.length];
        Arrays.fill(places, -1);
        for (int rank = 0; rank < byUse.length; rank++) {
            places[byUse[rank]] = Math.min(rank, MAX_CLUES - 1);
        }
        return IntStream.range(0, Math.min(MAX_CLUES, byUse.length))
                .mapToObj(place ->
                        Arcs.of(graph, (link, node, other) -> places[links.type(link)] == place, arena, workers))
                .toList();
    }

    /** For each other type, its links at nodes that can be sources or targets. */
    private long[] usesAtEnds(Workers workers) {
        long[] uses = new long[predicted.length];
        workers.forRangesInOrder(graph.graph().edgeCount(), (worker, from, to) -> {
            for (int edge = from; edge < to; edge++) {
                if (isEnd(graph.graph().source(edge)) || isEnd(graph.graph().target(edge))) {
                    for (int link = links.first(edge); link < links.end(edge); link++) {
                        uses[links.type(link)] += isPredicted(link) ? 0 : 1;
                    }
                }
            }
        });
        return uses;
    }

    private boolean isEnd(int node) {
        return kinds.canBeSource(node) || kinds.canBeTarget(node);
    }
}
