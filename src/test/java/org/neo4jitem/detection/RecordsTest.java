package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** Duplicates and rings are found, and a record without a match stays alone. */
class RecordsTest {
    private static final Settings PAIRS = Settings.builder().minCommunitySize(2).build();

    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(2, Monitor.NONE);

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    @ParameterizedTest
    @CsvSource({
        "given surname born postcode phone email, 1500, 0.6, 0.15",
        "given surname born postcode phone, 3000, 0.03, 0.05",
        "given surname born postcode town state, 3000, 0.1, 0.05",
        "email phone address card, 800, 0.2, 0.05",
        "given surname born email, 40, 0.3, 0.05"
    })
    void duplicatesAreFoundAndTheSureOnesAreRight(String fields, int count, double repeated, double errors) {
        RecordTable table = RecordTable.people(fields, count, repeated, errors);
        for (boolean asNodes : new boolean[] {false, true}) {
            Detection detection = detect(table.build(asNodes, arena, workers));
            Cover cover = detection.cover();
            FloatArray confidences =
                    detection.explanation().confidences(arena, workers).orElseThrow();
            int[][] communities = cover.toArrays();
            List<Boolean> sure = LongStream.range(0, cover.membershipCount())
                    .filter(member -> confidences.get(cover.membership(member)) > 0.9)
                    .mapToObj(member -> IntStream.of(communities[cover.community(cover.membership(member))])
                            .anyMatch(other -> other != cover.node(member)
                                    && table.entity(other) == table.entity(cover.node(member))))
                    .toList();

            assertThat(table.pairF1(cover)).isGreaterThan(0.97);
            assertThat((double) sure.size()).isGreaterThan(0.8 * (double) cover.membershipCount());
            assertThat((double) Collections.frequency(sure, true)).isGreaterThan(0.98 * sure.size());
            assertThat(detection.levelCount()).isEqualTo(1);
            assertThat(detection.findings()).isEmpty();
            assertThat(detection.leftOut()).isEqualTo(new LeftOut(0, 0));
            assertThat(detection.types().stream()
                            .mapToInt(type -> type.placeholders().size())
                            .sum())
                    .isEqualTo(fields.contains("phone") ? 1 : 0);
        }
    }

    @Test
    void nearlyAllPeopleWithoutDuplicatesStayAlone() {
        RecordTable table = RecordTable.people("given surname born postcode town state", 3000, 0, 0.05);

        assertThat(detect(table.build(false, arena, workers)).cover().membershipCount())
                .isLessThan(table.size() / 200);
    }

    @ParameterizedTest
    @CsvSource({
        "phone device, 1000, 10, 5, 1",
        "phone device, 100, 1, 12, 1",
        "phone device card, 1500, 4, 60, 1",
        "phone device card, 1500, 12, 12, 3"
    })
    void ringsAreFoundAmongAccountsThatShareADeviceByAccident(String fields, int count, int rings, int size, int pool) {
        RecordTable table = RecordTable.rings(fields, count, rings, size, pool);

        assertThat(table.pairF1(detect(table.build(true, arena, workers)).cover()))
                .isGreaterThan(0.95);
    }

    @ParameterizedTest
    @CsvSource({"a b c d", "a b c d surname"})
    void segmentsAreNoDuplicates(String fields) {
        RecordTable table = RecordTable.segments(fields, 400, 4);

        assertThat(table.pairF1(detect(table.build(false, arena, workers)).cover()))
                .isGreaterThan(0.95);
    }

    @Test
    void aWarmStartMatchesNewRecordsAndLetsFalseMatchesGo() {
        RecordTable table = RecordTable.people("given surname born email", 600, 0.2, 0.05);
        PropertyGraph graph = table.build(false, arena, workers);
        int[][] cold = detect(graph).cover().toArrays();
        IntLists inTens = ListBuilder.build(table.size(), arena, workers, (worker, node, out) -> {
            if (node < 100) {
                out.add(node / 10);
            }
        });
        IntLists same = detect(graph).cover().members().transpose(table.size(), arena, workers);

        for (EarlierResult earlier : List.of(
                new EarlierResult(inTens, 10, List.of(), false, false, Optional.of(new Bits(table.size(), arena))),
                new EarlierResult(same, cold.length, List.of(), true, true, Optional.empty()))) {
            assertThat(Detector.resume(graph, PAIRS, earlier, arena, workers)
                            .cover()
                            .toArrays())
                    .isDeepEqualTo(cold);
        }
    }

    @Test
    void lightLinksDoNotJoinHeavyPairsAndTriples() {
        Random random = new Random(1);
        EdgeList edges = new EdgeList(arena);
        for (int first = 0; first < 200; first += 5) {
            for (int[] ends : new int[][] {{0, 1}, {2, 3}, {2, 4}, {3, 4}}) {
                edges.add(first + ends[0], first + ends[1], 0.85 + 0.1 * random.nextDouble());
                edges.add(first + ends[0], (first + 5 + random.nextInt(195)) % 200, 0.05 + 0.1 * random.nextDouble());
            }
        }
        PropertyGraph graph = PropertyGraph.of(GraphBuilder.weighted(200, List.of(edges), arena, workers));

        assertThat(Arrays.stream(detect(graph).cover().toArrays()))
                .hasSize(80)
                .allMatch(group -> group[0] % 5 == (group.length == 2 ? 0 : 2)
                        && group[group.length - 1] - group[0] == group.length - 1);
        Detection usual = Detector.detect(graph, Settings.DEFAULT, arena, workers);
        assertThat(usual.cover().communityCount()).isEqualTo(40);
        assertThat(usual.leftOut()).isEqualTo(new LeftOut(0, 80));
    }

    private Detection detect(PropertyGraph graph) {
        return Detector.detect(graph, PAIRS, arena, workers);
    }
}
