package org.neo4jitem.benchmark.quality;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4jitem.benchmark.input.Edges;
import org.neo4jitem.benchmark.quality.MembershipScores.Judged;
import org.neo4jitem.benchmark.support.Table;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.GraphInMemory;

/** Scores what is said of single nodes: their communities as found around them, and each membership's confidence. */
final class NodeTrial {
    private static final int SOURCES = 20;
    private static final double SURE = 0.9;

    private final long seed;
    private final int maxNodes = new Config(null, null).maxNodes();
    private final Map<String, List<double[]>> scoresOfSet = new LinkedHashMap<>();

    NodeTrial(long seed) {
        this.seed = seed;
    }

    void add(Dataset dataset, Edges edges) throws IOException {
        List<Truth> truths = Truth.of(dataset);
        if (truths.isEmpty()) {
            return;
        }
        int[][] known = Stream.of(truths.get(0).communities())
                .map(group -> IntStream.of(group).sorted().toArray())
                .toArray(int[][]::new);
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            Graph graph = graph(edges, arena, workers);
            Detection detection = Detector.detect(PropertyGraph.of(graph), Settings.DEFAULT, arena, workers);
            Cover cover = detection.cover();
            FloatArray confidences =
                    detection.explanation().confidences(arena, workers).orElseThrow();
            List<Judged> judged = judge(cover, known, confidences::get);
            double[] f1 = around(graph, cover.toArrays(), known, arena, workers);
            scoresOfSet.computeIfAbsent(dataset.set(), set -> new ArrayList<>()).add(new double[] {
                f1[0],
                f1[1],
                f1[2],
                MembershipScores.areaUnderCurve(judged),
                MembershipScores.areaUnderCurve(judge(cover, known, cover::strength)),
                rightShare(judged.stream()),
                rightShare(judged.stream().filter(each -> each.value() > SURE)),
                judged.stream().filter(each -> each.value() > SURE).count() / (double) judged.size()
            });
        }
    }

    void print(PrintWriter out) {
        Table table = new Table(
                "## Single nodes, means over the graphs",
                "Set",
                "F1 around",
                "F1 stream",
                "F1 PageRank",
                "AUC confidence",
                "AUC strength",
                "Right",
                "Right above 0.9",
                "Share above 0.9");
        scoresOfSet.forEach((set, graphs) -> {
            Stream<String> means = IntStream.range(0, graphs.get(0).length)
                    .mapToObj(column -> graphs.stream()
                            .mapToDouble(scores -> scores[column])
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN))
                    .map(mean -> Table.decimal(mean, 3));
            table.row(Stream.concat(Stream.of(set), means).toArray(String[]::new));
        });
        table.print(out);
    }

    /** The mean F1 of the local search, of the whole graph's communities, and of the PageRank sweep. */
    private double[] around(Graph graph, int[][] whole, int[][] known, Arena arena, Workers workers) {
        int[] sources = IntStream.of(
                        IntArrays.shuffle(IntStream.range(0, graph.nodeCount()).toArray(), new Random(seed)))
                .filter(node -> graph.degree(node) > 0
                        && !MembershipScores.groupsOf(node, known).isEmpty())
                .limit(SOURCES)
                .toArray();
        double[] means = new double[3];
        for (int source : sources) {
            List<List<int[]>> answers = List.of(
                    new GraphInMemory(graph).communitiesOf(source, maxNodes, arena, workers),
                    MembershipScores.groupsOf(source, whole),
                    List.of(PageRankSweep.of(graph, source, maxNodes)));
            for (int i = 0; i < means.length; i++) {
                means[i] +=
                        MembershipScores.f1(answers.get(i), MembershipScores.groupsOf(source, known)) / sources.length;
            }
        }
        return means;
    }

    private static List<Judged> judge(Cover cover, int[][] known, LongToDoubleFunction column) {
        List<Judged> judged = new ArrayList<>();
        int[][] found = cover.toArrays();
        for (int community = 0; community < found.length; community++) {
            int[] members = found[community];
            int[] best = Stream.of(known)
                    .max(Comparator.comparingDouble(group -> MembershipScores.f1(members, group)))
                    .orElseThrow();
            for (int node : members) {
                double value = column.applyAsDouble(cover.membershipOf(node, community));
                judged.add(new Judged(value, MembershipScores.contains(best, node)));
            }
        }
        return judged;
    }

    private static double rightShare(Stream<Judged> judged) {
        return judged.mapToInt(each -> each.right() ? 1 : 0).average().orElse(Double.NaN);
    }

    /** Its nodes are the ids in the file. */
    private static Graph graph(Edges edges, Arena arena, Workers workers) {
        EdgeList list = new EdgeList(arena);
        for (int edge = 0; edge < edges.edgeCount(); edge++) {
            list.add(edges.id(edges.source(edge)), edges.id(edges.target(edge)), 1);
        }
        return GraphBuilder.unweighted(edges.id(edges.nodeCount() - 1) + 1, List.of(list), arena, workers);
    }
}
