package org.neo4jitem.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.Graph;

/** The worked examples of the ITEM paper hold for the product's code. */
class PaperFactsTest {
    private final SampleGraph karate;
    private final FastItem fast;
    private final Graph graph;

    PaperFactsTest() throws IOException {
        karate = SampleGraph.karate();
        fast = new FastItem(karate.graph(), 2);
        graph = fast.graph();
    }

    @AfterEach
    void free() {
        fast.close();
    }

    @Test
    void theTerminologyTablesExamples() {
        int seven = karate.node("7");

        assertThat(graph.edgeCount()).isEqualTo(78);
        assertThat(graph.nodeCount()).isEqualTo(34);
        assertThat(graph.degree(seven)).isEqualTo(4);
        assertThat(arcs(seven).map(graph::neighbour)).containsExactlyElementsOf(nodes("1 5 6 17"));
        assertThat(incident(seven)).containsExactlyElementsOf(edges("1-7 5-7 6-7 7-17"));
        assertThat(fast.document(karate.edge("6-7"))).hasSameElementsAs(nodes("1 6 7 17"));
        assertThat(Stream.concat(incident(karate.node("6")), incident(seven))
                        .filter(edge -> !edge.equals(karate.edge("6-7"))))
                .containsExactlyInAnyOrderElementsOf(edges("1-6 1-7 5-7 6-11 6-17 7-17"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            2-3,   1 2 3 4 8 14
            2-4,   1 2 3 4 8 14
            2-8,   1 2 3 4 8
            2-14,  1 2 3 4 14
            1-18,  1 2 18
            20-34, 20 34
            24-28, 24 28 34
            24-33, 24 30 33 34
            24-34, 24 28 30 33 34
            24-30, 24 30 33 34
            """)
    void theRowsOfTheJaccardMatrix(String edge, String terms) {
        assertThat(fast.document(karate.edge(edge))).hasSameElementsAs(nodes(terms));
    }

    @ParameterizedTest
    @CsvSource({"20-34, 0", "1-18, 1", "2-3, 4"})
    void theOrdersOfEdges(String edge, int order) {
        assertThat(fast.order(karate.edge(edge))).isEqualTo(order);
    }

    /** Two of the three have the same document and the earlier edge wins, so their ends go in the paper's order. */
    @Test
    void ofThreeSimilarCandidatesInLesMiserablesOneStays() throws IOException {
        SampleGraph novel =
                SampleGraph.lesMiserables(List.of("Combeferre", "Feuilly", "Courfeyrac", "Bahorel", "Bossuet", "Joly"));
        List<Edge> similar = Stream.of("Combeferre-Feuilly", "Courfeyrac-Bossuet", "Bahorel-Joly")
                .map(novel::edge)
                .toList();

        try (FastItem item = new FastItem(novel.graph(), 2)) {
            Stages stages = item.stages(Settings.PUBLISHED);

            assertThat(stages.candidates()).containsAll(similar);
            assertThat(stages.seeds()).filteredOn(similar::contains).containsExactly(novel.edge("Courfeyrac-Bossuet"));
        }
    }

    private Stream<Long> arcs(int node) {
        return LongStream.range(graph.firstArc(node), graph.endArc(node)).boxed();
    }

    private Stream<Edge> incident(int node) {
        return arcs(node).map(graph::edge).map(fast::edge);
    }

    private List<Integer> nodes(String names) {
        return Stream.of(names.split(" ")).map(karate::node).toList();
    }

    private List<Edge> edges(String names) {
        return Stream.of(names.split(" ")).map(karate::edge).toList();
    }
}
