package org.neo4jitem.search.types;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.Reweighting;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;

/**
 * The layers as the search sees them, after their {@link LayerTrial}. Those that are noise are left out, and weak ones
 * are discounted, since their many edges mostly repeat one another. Those that count in full and join the same kinds of
 * node become one, in which a clique is a clique whatever its links' types.
 */
public final class SearchedLayers {
    /** A layer that tells this share of what the best one does counts in full. */
    private static final double FULL = 0.5;
    /** No layer is discounted so far that the nodes could be left with less than this mean volume. */
    private static final double LEAST_VOLUME = 5;

    private static final int NONE = -1;

    private SearchedLayers() {}

    /** With only the arcs that the filter keeps. {@code families} are those of {@link TypeLayers#families}. */
    public static Layers of(Layers whole, int[] families, GraphBuilder.ArcFilter filter, Arena arena, Workers workers) {
        int[] pools = new int[whole.count()];
        Arrays.fill(pools, NONE);
        int[] numbers = new int[whole.count()];
        double[] importances = new double[whole.count()];
        boolean[] twoSided = new boolean[whole.count()];
        int count = 0;
        for (int layer = 0; layer < numbers.length; layer++) {
            if (whole.importance(layer) > 0) {
                boolean pooled = whole.importance(layer) >= FULL;
                numbers[layer] = pooled && pools[families[layer]] != NONE ? pools[families[layer]] : count++;
                pools[families[layer]] = pooled ? numbers[layer] : pools[families[layer]];
                importances[numbers[layer]] = Math.max(importances[numbers[layer]], whole.importance(layer));
                twoSided[numbers[layer]] = whole.isTwoSided(layer);
            }
        }
        Graph kept = GraphBuilder.filtered(
                whole.graph(),
                (node, arc) -> whole.importance(whole.of(arc)) > 0 && filter.keeps(node, arc),
                arena,
                workers);
        if (count == 1 && !twoSided[0]) {
            return Layers.single(kept);
        }
        IntArray ports = whole.portsOn(kept, node -> node, layer -> numbers[layer], arena, workers);
        double least = LEAST_VOLUME
                * IntStream.range(0, kept.nodeCount())
                        .filter(node -> kept.degree(node) > 0)
                        .count()
                / (2.0 * kept.edgeCount() + 1);
        double[] factors = Arrays.stream(importances, 0, count)
                .map(importance -> Math.min(1, Math.max(least, importance / FULL)))
                .toArray();
        Graph discounted = Arrays.stream(factors).allMatch(factor -> factor == 1)
                ? kept
                : Reweighting.of(kept, (node, arc) -> kept.weight(arc) * factors[ports.get(arc) / 2], arena, workers);
        return Layers.of(discounted, Arrays.copyOf(twoSided, count), ports, arena, workers)
                .withImportances(IntStream.range(0, count)
                        .mapToDouble(layer -> importances[layer] / factors[layer])
                        .toArray());
    }
}
