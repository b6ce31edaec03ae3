package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.stream.IntStream;
import org.neo4jitem.clustering.ClusterSample;
import org.neo4jitem.clustering.Louvain;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Fits the {@link Blend} on the graph itself: hides a tenth of the edges, detects the communities without them, and
 * learns which candidates were hidden edges. A large graph is sampled, and a small one takes several turns.
 */
final class Rehearsal {
    private static final int HIDDEN_ONE_IN = 10;
    private static final int SAMPLED_EDGES = 1 << 16;
    /** Turns are taken until this many edges were hidden, or each tenth was. */
    private static final int ENOUGH_HIDDEN = 1000;
    /** The sources of one turn, which bounds the examples. */
    private static final int SOURCES = 2048;

    private static final int EXAMPLES_PER_SOURCE = 128;
    private static final int EXAMPLES_PER_EDGE = 256;

    private static final int USUAL_TOP_K = 10;

    private final Graph graph;
    private final Sides sides;
    private final Settings settings;
    private final Workers workers;

    private Rehearsal(Graph graph, Settings settings, Arena arena, Workers workers) {
        this.graph = graph;
        this.settings = settings;
        this.workers = workers;
        sides = new Sides(graph, arena, workers);
    }

    /** The examples are most of it. They are held twice for a moment, in arrays that grow by half. */
    static long mostBytes(long edges) {
        return 4L * Float.BYTES * Blend.EXAMPLE * Math.min(EXAMPLES_PER_SOURCE * SOURCES, EXAMPLES_PER_EDGE * edges);
    }

    static Blend fit(Graph whole, Settings settings, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Graph graph = whole.edgeCount() <= SAMPLED_EDGES
                    ? whole
                    : ClusterSample.of(whole, Louvain.members(whole, scratch, workers), SAMPLED_EDGES, scratch, workers)
                            .graph();
            Rehearsal rehearsal = new Rehearsal(graph, settings, scratch, workers);
            IntVector examples = new IntVector(scratch);
            int turns = Math.min(HIDDEN_ONE_IN, HIDDEN_ONE_IN * ENOUGH_HIDDEN / (graph.edgeCount() + 1) + 1);
            for (int turn = 0; turn < turns; turn++) {
                rehearsal.takeTurn(turn, examples, scratch);
            }
            return Blend.fit(examples, workers);
        }
    }

    private void takeTurn(int turn, IntVector examples, Arena arena) {
        try (Arena scratch = arena.child()) {
            IntVector all = new IntVector(scratch);
            IntStream.range(0, graph.nodeCount()).forEach(all::add);
            Graph rest = GraphBuilder.induced(
                    graph,
                    all,
                    (node, arc) -> Math.floorMod(HashCommon.murmurHash3(graph.edge(arc) + 1), HIDDEN_ONE_IN) != turn,
                    scratch,
                    workers);
            Evidence evidence = Evidence.of(detectQuietly(rest, scratch), sides, scratch, workers);
            PerWorker<LikelyTargets> candidates =
                    new PerWorker<>(workers, () -> new LikelyTargets(evidence, USUAL_TOP_K, scratch));
            PerWorker<Features> features = new PerWorker<>(workers, () -> new Features(evidence, scratch));
            int sources = Math.min(SOURCES, graph.nodeCount());
            IntLists found = ListBuilder.build(
                    sources,
                    scratch,
                    workers,
                    (worker, i, out) -> appendExamples(
                            (int) ((long) i * graph.nodeCount() / sources),
                            candidates.get(worker),
                            features.get(worker),
                            out));
            for (int i = 0; i < sources; i++) {
                examples.addAll(found, i);
            }
        }
    }

    /** The phases of this detection are no news to the user. */
    private Detection detectQuietly(Graph rest, Arena arena) {
        try (Workers quiet = new Workers(workers.concurrency(), workers::check)) {
            return Detector.detect(rest, settings, arena, quiet);
        }
    }

    private void appendExamples(int source, LikelyTargets candidates, Features features, IntVector out) {
        candidates.find(source);
        features.from(source);
        for (int i = 0; i < candidates.count(); i++) {
            for (double value : features.of(candidates.node(i), candidates)) {
                out.addFloat(value);
            }
            out.addFloat(graph.arcBetween(source, candidates.node(i)) >= 0 ? 1 : 0);
        }
    }
}
