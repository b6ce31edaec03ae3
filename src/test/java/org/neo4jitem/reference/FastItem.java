package org.neo4jitem.reference;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.paper.expansion.ExpectationMaximization;
import org.neo4jitem.paper.expansion.NeighbourVote;
import org.neo4jitem.paper.seeding.Candidates;
import org.neo4jitem.paper.seeding.Committees;
import org.neo4jitem.paper.seeding.SeedSelection;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** Runs the product's code one stage at a time, and copies what each gave to plain collections. */
final class FastItem implements AutoCloseable {
    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers;
    private final Graph graph;
    private final Documents documents;

    FastItem(PlainGraph plain, int threads) {
        workers = new Workers(threads, Monitor.NONE);
        EdgeList pairs = new EdgeList(arena);
        plain.edges().forEach(edge -> pairs.add(edge.larger(), edge.smaller()));
        graph = GraphBuilder.unweighted(plain.nodeCount(), List.of(pairs), arena, workers);
        documents = Documents.of(graph, arena, workers);
    }

    /** The cover and the iterations come from the detector, which proves that it joins the stages in the same way. */
    Stages stages(Settings settings) {
        IntVector candidates = Candidates.find(documents, 4, arena, workers);
        List<Edge> candidateEdges = edges(candidates);
        IntVector seeds = SeedSelection.select(documents, candidates, settings.th(), arena, workers);
        int count = seeds.intSize();
        IntArray labels = Committees.label(documents, seeds, arena, workers);
        Map<Edge, Integer> committees = labelled(labels);
        ExpectationMaximization.run(documents, labels, count, settings.maxIterations(), arena, workers);
        IntLists ofEdges = ExpectationMaximization.memberships(graph, labels, count, arena, workers);
        IntLists voted = NeighbourVote.apply(graph, ofEdges, count, arena, workers);
        Detection detection = Detector.detect(graph, settings, arena, workers);
        return new Stages(
                IntStream.range(0, graph.edgeCount()).mapToObj(this::document).toList(),
                candidateEdges,
                edges(seeds),
                committees,
                new PlainEm.Result(labelled(labels), detection.ranIterations(), detection.didConverge()),
                sets(voted),
                Stream.of(detection.cover().toArrays())
                        .map(members -> IntStream.of(members).boxed().toList())
                        .toList());
    }

    Graph graph() {
        return graph;
    }

    Set<Integer> document(Edge edge) {
        return document(number(edge));
    }

    int order(Edge edge) {
        return documents.order(number(edge));
    }

    Edge edge(int number) {
        return new Edge(graph.source(number), graph.target(number));
    }

    private int number(Edge edge) {
        return graph.edge(graph.arcBetween(edge.smaller(), edge.larger()));
    }

    private Set<Integer> document(int edge) {
        // Set.of throws if a term is there twice.
        return Set.of(IntStream.range(0, documents.size(edge))
                .mapToObj(index -> documents.term(edge, index))
                .toArray(Integer[]::new));
    }

    private List<Edge> edges(IntVector numbers) {
        return IntStream.range(0, numbers.intSize())
                .mapToObj(index -> edge(numbers.get(index)))
                .toList();
    }

    private Map<Edge, Integer> labelled(IntArray labels) {
        Map<Edge, Integer> labelled = new TreeMap<>();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (labels.get(edge) != Committees.UNLABELLED) {
                labelled.put(edge(edge), labels.get(edge));
            }
        }
        return labelled;
    }

    List<Set<Integer>> vote(List<Set<Integer>> memberships, int communityCount) {
        IntLists lists = ListBuilder.build(
                memberships.size(),
                arena,
                workers,
                (worker, node, out) -> memberships.get(node).stream().sorted().forEach(out::add));
        return sets(NeighbourVote.apply(graph, lists, communityCount, arena, workers));
    }

    private static List<Set<Integer>> sets(IntLists lists) {
        return IntStream.range(0, lists.count())
                .mapToObj(node -> IntStream.of(lists.toArray(node)).boxed().collect(toSet()))
                .toList();
    }

    @Override
    public void close() {
        workers.close();
        arena.close();
    }
}
