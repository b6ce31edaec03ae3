package org.neo4jitem.search.guidance;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;

/**
 * Lets the known members say how much each layer counts. Half of them spread their groups, and a layer tells as much as
 * its edges then lead the other half to the right ones beyond chance; then the halves change places.
 */
public final class KnownLayers {
    private static final int STEPS = 3;

    private final Layers layers;
    private final Graph graph;
    private final Guidance guidance;
    private final double[] tried;
    private final double[] right;

    private KnownLayers(Layers layers, Guidance guidance) {
        this.layers = layers;
        this.guidance = guidance;
        graph = layers.graph();
        tried = new double[layers.count()];
        right = new double[layers.count()];
    }

    /** The layers stay as they are if none does clearly better than chance. */
    public static Layers inform(Layers layers, Guidance guidance, Arena arena, Workers workers) {
        if (layers.count() < 2 || guidance.groupCount() < 2) {
            return layers;
        }
        KnownLayers trial = new KnownLayers(layers, guidance);
        try (Arena scratch = arena.child()) {
            Graph balanced = layers.balanced(scratch, workers);
            trial.tryHalf(0, balanced, scratch, workers);
            trial.tryHalf(1, balanced, scratch, workers);
        }
        double best = IntStream.range(0, layers.count())
                .filter(trial::tells)
                .mapToDouble(trial::atMost)
                .max()
                .orElse(0);
        if (best == 0) {
            return layers;
        }
        double[] importances = new double[layers.count()];
        Arrays.setAll(importances, layer -> {
            double share = Math.min(1, trial.atMost(layer) / best);
            double before = layers.importance(layer) == 0 && trial.tells(layer) ? share : layers.importance(layer);
            return share * Math.sqrt(before);
        });
        double most = Arrays.stream(importances).max().orElse(1);
        Arrays.setAll(importances, layer -> importances[layer] / most);
        return layers.withImportances(importances);
    }

    private void tryHalf(int half, Graph balanced, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntLists known = guidance.known();
            IntLists sources = ListBuilder.build(known.count(), scratch, workers, (worker, node, out) -> {
                if (known.size(node) > 0 && halfOf(node) != half) {
                    out.addAll(known, node);
                }
            });
            IntLists scores =
                    new Spreading(balanced, known, guidance.groupCount(), scratch, workers).walk(sources, STEPS);
            Slots votes = new Slots(guidance.groupCount(), scratch);
            for (int node = 0; node < known.count(); node++) {
                workers.checkNowAndThen(node);
                if (known.size(node) > sources.size(node)) {
                    tryNode(node, scores, votes);
                }
            }
        }
    }

    /** By the node's surroundings, so that the order in which the nodes were loaded has no say. */
    private int halfOf(int node) {
        int sum = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            sum += HashCommon.murmurHash3(graph.degree(graph.neighbour(arc)));
        }
        return HashCommon.murmurHash3(sum) & 1;
    }

    private void tryNode(int node, IntLists scores, Slots votes) {
        for (int layer = 0; layer < layers.count(); layer++) {
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                if (layers.of(arc) == layer) {
                    GroupScores.add(scores, graph.neighbour(arc), graph.weight(arc), votes);
                }
            }
            if (votes.size() > 0) {
                tried[layer]++;
                right[layer] += guidance.known().find(node, votes.heaviest()) >= 0 ? 1 : 0;
            }
            votes.clear();
        }
    }

    private boolean tells(int layer) {
        return beyondChance(layer) > 2 * error(layer);
    }

    private double atMost(int layer) {
        return beyondChance(layer) + error(layer);
    }

    private double beyondChance(int layer) {
        return Math.max(0, right[layer] - tried[layer] / guidance.groupCount()) / (tried[layer] + 1);
    }

    private double error(int layer) {
        return Math.sqrt(tried[layer] / guidance.groupCount() + 1) / (tried[layer] + 1);
    }
}
