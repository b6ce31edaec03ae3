package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Each source's likeliest missing links, best first, in 28 off-heap bytes each. Time is linear in the edges and the
 * rows, and the result is the same at any concurrency.
 */
public final class Predictions {
    private static final int VIA = 4;
    private static final int FIELDS = VIA + Via.MOST;
    private static final int BYTES_PER_SOURCE = 32;
    // The arcs, whole and in the rehearsal, the rehearsal's graph and communities, and the fit of the companions.
    private static final int BYTES_PER_EDGE = 96;
    private static final int BYTES_PER_NODE = 160;
    // These two are for each node.
    private static final int BYTES_PER_CLUE = 24;
    private static final int BYTES_PER_THREAD = 16;

    private final IntVector sources;
    /** For each source its list of rows. They were made in the order of a {@link LocalityOrder}. */
    private final IntArray lists;

    private final IntLists rows;
    private final LongArray firstRows;

    /**
     * One prediction.
     * @param score the chance that the pair is a link, and with weights a liked one, were a random tenth of all such
     *     links missing from the graph
     * @param community the shared one that adds most to the pair's rate, or -1
     * @param via up to three of the source's neighbours, those that most support the row first
     */
    public record Row(int source, int target, double score, int community, int commonNeighbours, IntList via) {}

    private Predictions(
            IntVector sources, LocalityOrder order, PerWorker<Ranking> rankings, Arena arena, Workers workers) {
        this.sources = sources;
        lists = arena.ints(sources.size());
        try (IntArray places = GraphBuilder.numbers(sources, order.size(), arena);
                IntVector ordered = new IntVector(arena)) {
            IntStream.range(0, order.size())
                    .map(order::node)
                    .filter(node -> places.get(node) >= 0)
                    .forEach(ordered::add);
            rows = ListBuilder.buildSparingly(ordered.intSize(), arena, workers, (worker, list, out) -> {
                workers.check();
                lists.set(places.get(ordered.get(list)), list);
                rankings.get(worker).append(ordered.get(list), out);
            });
        }
        firstRows = arena.longs(sources.size() + 1);
        for (int place = 0; place < sources.size(); place++) {
            firstRows.set(place, rows.size(lists.get(place)) / FIELDS);
        }
        firstRows.toPrefixSums();
    }

    /** {@code detection} is of the graph's level 0, and was made with {@code settings}. */
    public static Predictions of(
            PropertyGraph graph,
            Detection detection,
            Settings settings,
            Question question,
            Arena arena,
            Workers workers) {
        try (Arena scratch = arena.child()) {
            workers.monitor().phase("rehearsal");
            Relation relation = new Relation(graph, question.type(), scratch, workers);
            LocalityOrder order = new LocalityOrder(graph.graph(), scratch, workers);
            Blends blends = Rehearsal.fit(relation, order, settings, scratch, workers);
            workers.monitor().phase("prediction");
            Evidence evidence = Evidence.of(relation, Arcs.ALL, order, detection, question.targets(), scratch, workers);
            PerWorker<Ranking> rankings =
                    new PerWorker<>(workers, () -> new Ranking(evidence, blends, question.topK(), scratch));
            return new Predictions(question.sources(), order, rankings, arena, workers);
        }
    }

    /** The most memory that the rows take. A double, which cannot overflow. */
    public static double rowBytes(long sources, long topK) {
        // The rows' array grows by an eighth, and another eighth waits in the threads' buffers, which grow by half.
        return (double) sources * (BYTES_PER_SOURCE + 1.5 * Integer.BYTES * FIELDS * (double) topK);
    }

    /** The most that predicting adds to a detection's memory besides, with or without evidence of other types. */
    public static double workingBytes(long nodes, long edges, boolean withClues, boolean weighted, int threads) {
        int clues = withClues ? Relation.MAX_CLUES + 2 : 0;
        // With weights, the links are held and walked once as evidence and once by liking.
        int views = weighted ? 2 : 1;
        return (double) Rehearsal.mostBytes(nodes, clues)
                + (double) edges * BYTES_PER_EDGE * views
                + (double) nodes * (views * (BYTES_PER_NODE + threads * BYTES_PER_THREAD) + clues * BYTES_PER_CLUE);
    }

    public long count() {
        return firstRows.get(sources.size());
    }

    /** Rows come source by source, in the order of the question. */
    public Row row(long row) {
        int place = (int) firstRows.lowerBound(1, sources.size(), row + 1) - 1;
        long at = rows.start(lists.get(place)) + FIELDS * (row - firstRows.get(place));
        IntList via = new IntArrayList(Via.MOST);
        for (int i = VIA; i < FIELDS && rows.get(at + i) >= 0; i++) {
            via.add(rows.get(at + i));
        }
        return new Row(
                sources.get(place),
                rows.get(at),
                rows.values().getFloat(at + 1),
                rows.get(at + 2),
                rows.get(at + 3),
                via);
    }
}
