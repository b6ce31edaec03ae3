package org.neo4jitem.graph.property;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph.Weights;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

/** Without weights, repeated relationships weigh their number. */
class RepeatsTest {
    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(2, Monitor.NONE);

    private record Relationship(int source, int target, String type) {}

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    static List<GraphOptions> options() {
        return List.of(
                GraphOptions.DEFAULT,
                Options.of("typeWeights", "equal"),
                Options.of("directed", "A"),
                Options.of("typeWeights", "equal", "directed", List.of("A", "B")));
    }

    @ParameterizedTest
    @MethodSource("options")
    void aLinkWeighsTheMostRelationshipsOfOneTypeAndWayAndAnEdgeTheMostOfItsLinks(GraphOptions options) {
        SplittableRandom random = new SplittableRandom(1);
        List<Relationship> all = Stream.generate(() -> new Relationship(
                        random.nextInt(12), random.nextInt(12), "ABC".split("", -1)[random.nextInt(3)]))
                .limit(400)
                .toList();

        PropertyGraph whole = build(options, all);

        Graph graph = whole.graph();
        EdgeLinks links = whole.links();
        double[] ofEdges = new double[graph.edgeCount()];
        double[] ofLinks = new double[links.count()];
        for (int edge = 0; edge < ofEdges.length; edge++) {
            for (int link = links.first(edge); link < links.end(edge); link++) {
                for (String type : whole.types().get(links.type(link)).names()) {
                    for (int node : new int[] {graph.source(edge), graph.target(edge)}) {
                        int other = graph.source(edge) + graph.target(edge) - node;
                        int count = Collections.frequency(all, new Relationship(node, other, type));
                        ofLinks[link] = Math.max(ofLinks[link], links.runsFrom(link, node, other) ? count : 0);
                    }
                }
                ofEdges[edge] = Math.max(ofEdges[edge], ofLinks[link]);
            }
        }
        double mean = Arrays.stream(ofEdges).average().orElseThrow();
        for (int edge = 0; edge < ofEdges.length; edge++) {
            assertThat(graph.weightOfEdge(edge)).isCloseTo(ofEdges[edge] / mean, within(1e-5));
        }
        for (int link = 0; link < ofLinks.length; link++) {
            int type = links.type(link);
            double meanOfType = IntStream.range(0, ofLinks.length)
                    .filter(other -> links.type(other) == type)
                    .mapToDouble(other -> ofLinks[other])
                    .average()
                    .orElseThrow();
            assertThat(links.weight(link)).isCloseTo(ofLinks[link] / meanOfType, within(1e-5));
        }
    }

    @ParameterizedTest
    @MethodSource("options")
    void oneEachWayAndOneOfEachTypeAreNoRepeats(GraphOptions options) {
        PropertyGraph graph = build(
                options,
                List.of(
                        new Relationship(0, 1, "A"),
                        new Relationship(1, 0, "A"),
                        new Relationship(0, 1, "B"),
                        new Relationship(1, 2, "B")));

        assertThat(graph.weights()).isEqualTo(Weights.NONE);
        assertThat(graph.graph().isWeighted() || graph.links().isWeighted()).isFalse();
    }

    /** Everybody writes to everybody, so only the repeats show the groups. */
    @ParameterizedTest
    @CsvSource({"2,20,30", "5,8,10", "3,30,5"})
    void aLogShowsItsGroupsUnlessRepeatsCountOnce(int groups, int size, int mails) {
        SplittableRandom random = new SplittableRandom(1);
        List<Relationship> log = new ArrayList<>();
        for (int node = 0; node < groups * size; node++) {
            for (int other = 0; other < node; other++) {
                for (int mail = 0; mail < (node / size == other / size ? mails : 1); mail++) {
                    log.add(
                            random.nextBoolean()
                                    ? new Relationship(node, other, "A")
                                    : new Relationship(other, node, "A"));
                }
            }
        }
        int[][] planted = IntStream.range(0, groups)
                .mapToObj(group ->
                        IntStream.range(group * size, (group + 1) * size).toArray())
                .toArray(int[][]::new);

        assertThat(Similarity.of(communities(build(GraphOptions.DEFAULT, log)), planted)
                        .f1())
                .isGreaterThan(0.95);
        assertThat(communities(build(Options.of("countRepeats", false), log))).hasNumberOfRows(1);
    }

    private int[][] communities(PropertyGraph graph) {
        return Detector.detect(graph, Settings.DEFAULT, arena, workers).cover().toArrays();
    }

    private PropertyGraph build(GraphOptions options, List<Relationship> all) {
        PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers);
        List<LinkList> lists = List.of(builder.newLinks(), builder.newLinks());
        int nodeCount = 0;
        for (int i = 0; i < all.size(); i++) {
            Relationship each = all.get(i);
            lists.get(i % 2).add(each.source(), each.target(), each.type(), 1);
            nodeCount = Math.max(nodeCount, Math.max(each.source(), each.target()) + 1);
        }
        return builder.build(nodeCount, false);
    }
}
