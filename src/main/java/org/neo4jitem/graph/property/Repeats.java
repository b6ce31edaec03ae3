package org.neo4jitem.graph.property;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Reweighting;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/**
 * How often relationships repeat, as weights for a graph that has none. Only relationships of one type that point the
 * same way repeat each other. A link or an edge weighs the most of any such group that it stands for. So a tie that is
 * stored both ways weighs 1, as does a pair with one relationship each of two types, whatever else the graph holds.
 */
final class Repeats {
    private final Graph graph;
    /** For each edge its relationships, ascending: twice the number of the type's name, plus 1 if it points back. */
    private final IntLists groups;

    private final Workers workers;

    private Repeats(Graph graph, IntLists groups, Workers workers) {
        this.graph = graph;
        this.groups = groups;
        this.workers = workers;
    }

    /** Empty if no relationship is repeated. The graph was built from the lists. */
    static Optional<Repeats> of(Graph graph, List<LinkList> lists, Arena arena, Workers workers) {
        int count = lists.stream().mapToInt(LinkList::size).sum();
        if (count == graph.edgeCount()) {
            return Optional.empty();
        }
        IntLists groups = Grouping.group(graph.edgeCount(), count, arena, workers, (from, to, out) -> {
            int before = 0;
            for (LinkList list : lists) {
                for (int link = Math.max(0, from - before); link < Math.min(list.size(), to - before); link++) {
                    int source = list.source(link);
                    int target = list.target(link);
                    out.add(
                            graph.edge(graph.arcBetween(source, target)),
                            2 * list.type(link) + (source < target ? 0 : 1));
                }
                before += list.size();
            }
        });
        workers.forRanges(graph.edgeCount(), (worker, from, to) -> {
            for (int edge = from; edge < to; edge++) {
                groups.values().sort(groups.start(edge), groups.end(edge));
            }
        });
        Repeats repeats = new Repeats(graph, groups, workers);
        if (repeats.sum(edge -> repeats.ofEdge(edge) - 1) == 0) {
            groups.close();
            return Optional.empty();
        }
        return Optional.of(repeats);
    }

    /**
     * The links, and their graph, with these weights.
     *
     * @param typeOfId the type of the links for each number of a name
     * @param realNodeCount an edge to a later node, which is a value, weighs as much as the mean relationship
     */
    EdgeLinks weigh(EdgeLinks links, List<LinkType> types, IntUnaryOperator typeOfId, int realNodeCount, Arena arena) {
        IntPredicate isReal = edge -> graph.target(edge) < realNodeCount;
        double mean = sum(edge -> isReal.test(edge) ? ofEdge(edge) : 0) / sum(edge -> isReal.test(edge) ? 1 : 0);
        IntToDoubleFunction weight = edge -> isReal.test(edge) ? ofEdge(edge) / mean : 1;
        Graph weighted = sum(edge -> weight.applyAsDouble(edge) == 1 ? 0 : 1) == 0
                ? graph
                : Reweighting.of(graph, (node, arc) -> weight.applyAsDouble(graph.edge(arc)), arena, workers);
        if (PropertyGraph.isPlain(types)) {
            return EdgeLinks.plain(weighted);
        }
        try (LongArray counts = arena.longs(links.count())) {
            workers.forRanges(graph.edgeCount(), (worker, from, to) -> {
                for (int edge = from; edge < to; edge++) {
                    for (int link = links.first(edge); link < links.end(edge); link++) {
                        int type = links.type(link);
                        int way = links.way(link);
                        counts.set(
                                link,
                                most(
                                        edge,
                                        group -> typeOfId.applyAsInt(group / 2) == type
                                                && way != (group % 2 == 0 ? EdgeLinks.BACKWARD : EdgeLinks.FORWARD)));
                    }
                }
            });
            return links.with(weighted, LinkTable.relative(links, counts, types.size(), arena));
        }
    }

    private int ofEdge(int edge) {
        return most(edge, any -> true);
    }

    /** The size of the largest of some of an edge's groups. */
    private int most(int edge, IntPredicate counts) {
        int most = 0;
        int run = 0;
        for (long at = groups.start(edge), end = groups.end(edge); at < end; at++) {
            run = run > 0 && groups.get(at) == groups.get(at - 1) ? run + 1 : 1;
            most = run > most && counts.test(groups.get(at)) ? run : most;
        }
        return most;
    }

    private double sum(IntUnaryOperator ofEdges) {
        return workers.sum(graph.edgeCount(), (worker, from, to) -> (double)
                IntStream.range(from, to).mapToLong(ofEdges::applyAsInt).sum());
    }
}
