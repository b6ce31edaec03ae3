package org.neo4jitem.search.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Reweighting;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * The layers as the search sees them, after their {@link LayerTrial}. Those that are noise are left out. Those that are
 * scattered evidence of the same groups become one, in which a clique shows as one. And a layer that tells under half
 * as much as the best counts in proportion, since its many edges mostly repeat one another.
 */
public final class SearchedLayers {
    /** No layer is discounted so far that the nodes could be left with less than this mean volume. */
    private static final double LEAST_VOLUME = 5;

    private static final int LEFT_OUT = -1;

    private final Layers whole;
    private final int[] numbers;
    private final double[] importances;
    private final boolean[] twoSided;

    private SearchedLayers(Layers whole) {
        this.whole = whole;
        numbers = new int[whole.count()];
        int count = 0;
        int pool = LEFT_OUT;
        for (int layer = 0; layer < numbers.length; layer++) {
            boolean pooled = whole.trial().isPooled(layer);
            numbers[layer] = whole.importance(layer) == 0 ? LEFT_OUT : pooled && pool != LEFT_OUT ? pool : count++;
            pool = pooled ? numbers[layer] : pool;
        }
        importances = new double[count];
        twoSided = new boolean[count];
        for (int layer = 0; layer < numbers.length; layer++) {
            if (numbers[layer] != LEFT_OUT) {
                importances[numbers[layer]] = Math.max(importances[numbers[layer]], whole.importance(layer));
                twoSided[numbers[layer]] =
                        whole.isTwoSided(layer) && !whole.trial().isPooled(layer);
            }
        }
    }

    static Layers of(Layers whole, Arena arena, Workers workers) {
        return whole.count() == 1 ? whole : new SearchedLayers(whole).build(arena, workers);
    }

    /** The same layers with every weight multiplied by a factor. */
    public static Layers emphasised(Layers layers, double factor, Arena arena, Workers workers) {
        Graph graph = layers.graph();
        Graph heavier = Reweighting.of(graph, arc -> factor * graph.weight(arc), arena, workers);
        if (layers.isSingle()) {
            return Layers.single(heavier);
        }
        IntArray ports = arena.unclearedInts(2L * graph.edgeCount());
        for (long arc = 0; arc < ports.length(); arc++) {
            ports.set(arc, layers.port(arc));
        }
        boolean[] twoSided = new boolean[layers.count()];
        IntStream.range(0, twoSided.length).forEach(layer -> twoSided[layer] = layers.isTwoSided(layer));
        return Layers.of(heavier, twoSided, ports, arena, workers).withImportances(layers.trial());
    }

    private Layers build(Arena arena, Workers workers) {
        Graph kept = whole.withoutNoise(arena, workers);
        if (twoSided.length == 1 && !twoSided[0]) {
            return Layers.single(kept);
        }
        IntArray ports = whole.portsOn(kept, node -> node, layer -> numbers[layer], arena, workers);
        double least = Math.min(1, LEAST_VOLUME * kept.nodeCount() / (2.0 * kept.edgeCount()));
        double[] factors = Arrays.stream(importances)
                .map(importance -> Math.max(least, Math.min(1, 2 * importance)))
                .toArray();
        Graph discounted = Arrays.stream(factors).allMatch(factor -> factor == 1)
                ? kept
                : Reweighting.of(kept, arc -> kept.weight(arc) * factors[ports.get(arc) / 2], arena, workers);
        Arrays.setAll(importances, layer -> importances[layer] / factors[layer]);
        return Layers.of(discounted, twoSided, ports, arena, workers)
                .withImportances(new LayerTrial.Outcome(importances, new boolean[factors.length], whole.areTelling()));
    }
}
