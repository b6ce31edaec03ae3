package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.guidance.CountOutOfRange;

/**
 * Fits the {@link Blends} on the graph itself: hides a tenth of the predicted links, gathers the evidence without them,
 * and learns which candidates were hidden links. The sources of a large graph are sampled, and a small one takes
 * several turns.
 */
final class Rehearsal {
    /** Turns are taken until this many arcs were hidden, or each tenth was. */
    private static final int ENOUGH_HIDDEN = 2000;
    /** The sources of one turn are at most this many, with about this many hidden arcs. */
    private static final int MOST_SOURCES = 4096;

    private static final int MOST_HIDDEN = 8000;
    /** About this many of the candidates that are no links are kept, each standing for several. */
    private static final int NON_LINKS = 48_000;

    private static final int USUAL_TOP_K = 10;

    private final Relation relation;
    private final Arcs truth;
    private final LocalityOrder order;
    private final Settings settings;
    private final Workers workers;
    private final IntVector sources;
    private final int turns;
    private final int nonLinksEach;

    private Rehearsal(
            Relation relation, Arcs truth, LocalityOrder order, Settings settings, Arena arena, Workers workers) {
        this.relation = relation;
        this.truth = truth;
        this.order = order;
        this.settings = settings;
        this.workers = workers;
        turns = (int) Math.min(Hiding.ONE_IN, Hiding.ONE_IN * ENOUGH_HIDDEN / (truth.count() + 1) + 1);
        sources = new IntVector(arena);
        long all = IntStream.range(0, truth.nodeCount()).filter(this::isSource).count();
        long arcs = IntStream.range(0, truth.nodeCount())
                .filter(this::isSource)
                .mapToLong(truth::degree)
                .sum();
        double share = Math.min((double) MOST_SOURCES / all, (double) Hiding.ONE_IN * MOST_HIDDEN / arcs);
        IntStream.range(0, order.size())
                .map(order::node)
                .filter(node -> isSource(node) && lot(node, -1) < share)
                .forEach(sources::add);
        nonLinksEach = NON_LINKS / (turns * sources.intSize() + 1);
    }

    /** The examples. They are held twice for a moment, in arrays that grow by half. */
    static long mostBytes(long nodes, int clues) {
        long examples = Math.min(NON_LINKS + 2L * MOST_HIDDEN, Hiding.ONE_IN * Math.min(nodes, NON_LINKS) * nodes);
        return 4 * Examples.bytesEach(Features.count(clues, true)) * examples;
    }

    static Blends fit(Relation relation, LocalityOrder order, Settings settings, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Arcs truth = relation.arcs(Arcs.ALL, Weighting.LIKING, scratch, workers);
            Rehearsal rehearsal = new Rehearsal(relation, truth, order, settings, scratch, workers);
            double[] usual = Features.usualWeights(relation.clueCount(), relation.isWeighted());
            Examples examples = new Examples(usual.length, scratch);
            for (int turn = 0; turn < rehearsal.turns; turn++) {
                rehearsal.takeTurn(new Hiding(relation, turn), examples, scratch);
            }
            return new Blends(Blend.of(usual), examples, workers);
        }
    }

    private boolean isSource(int node) {
        return order.isRehearsed(node) && relation.kinds().canBeSource(node);
    }

    private void takeTurn(Hiding hiding, Examples examples, Arena arena) {
        try (Arena scratch = arena.child()) {
            Detection detection = detectQuietly(hiding.rest(order, scratch, workers), scratch);
            Evidence evidence = Evidence.of(relation, hiding, order, detection, null, scratch, workers);
            PerWorker<Features> features = new PerWorker<>(workers, () -> new Features(evidence, USUAL_TOP_K, scratch));
            examples.addAll(ListBuilder.build(sources.intSize(), scratch, workers, (worker, i, out) -> {
                workers.check();
                appendExamples(sources.get(i), hiding, features.get(worker), out);
            }));
        }
    }

    /** The phases of this detection are no news to the user. */
    private Detection detectQuietly(PropertyGraph rest, Arena arena) {
        try (Workers quiet = new Workers(workers.concurrency(), workers::check)) {
            try {
                return Detector.sketch(rest, settings, arena, quiet);
            } catch (CountOutOfRange withoutTheHiddenLinks) {
                return Detector.sketch(
                        rest,
                        settings.toBuilder().communityCount(OptionalInt.empty()).build(),
                        arena,
                        quiet);
            }
        }
    }

    /**
     * A hidden link counts by how much its source likes it. All of a newcomer's links are hidden, so each counts a
     * tenth, which puts its odds on a par with the others'.
     */
    private void appendExamples(int source, Hiding hiding, Features features, IntVector out) {
        features.from(source);
        LikelyTargets candidates = features.candidates();
        double kept = Math.min(1, (double) nonLinksEach / candidates.count());
        for (int i = 0; i < candidates.count(); i++) {
            int target = candidates.node(i);
            if (truth.contains(source, target)) {
                double weight = hiding.isNewcomer(source) || hiding.isNewcomer(target) ? 1.0 / Hiding.ONE_IN : 1;
                Examples.append(
                        features.caseOf(target), weight * truth.weight(source, target), features.of(target), out);
            } else if (lot(source, target) < kept) {
                Examples.append(features.caseOf(target), -1 / kept, features.of(target), out);
            }
        }
    }

    /** From 0 to 1, as if at random. */
    private static double lot(int node, int other) {
        return (HashCommon.murmurHash3(HashCommon.mix(node + 1L) + other) >>> 1) / (double) Long.MAX_VALUE;
    }
}
