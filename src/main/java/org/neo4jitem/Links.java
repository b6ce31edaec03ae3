package org.neo4jitem;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.List;
import java.util.Objects;
import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/**
 * An undirected graph for {@link Communities#detect}, collected on the heap by one thread. A node is any object with
 * {@code equals} and {@code hashCode}. Loops are skipped. A repeated pair counts once, unless any link has a weight:
 * then the weights add up, and a link without one weighs 1.
 */
@PublicApi
public final class Links<N> {
    private final Object2IntMap<N> numbers = new Object2IntLinkedOpenHashMap<>();
    private final IntArrayList ends = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private boolean weighted;

    public Links<N> add(N source, N target) {
        return append(source, target, 1);
    }

    /** A weight is finite and not negative. A link of weight 0 only adds its nodes. */
    public Links<N> add(N source, N target, double weight) {
        if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("The weight between " + source + " and " + target + " is " + weight
                    + ", but must be finite and not negative.");
        }
        append(source, target, weight);
        weighted = true;
        return this;
    }

    /** In the order of their first links. */
    List<N> nodes() {
        return List.copyOf(numbers.keySet());
    }

    Graph toGraph(Arena arena, Workers workers) {
        EdgeList edges = new EdgeList(arena);
        for (int link = 0; link < weights.size(); link++) {
            edges.add(ends.getInt(2 * link), ends.getInt(2 * link + 1), weights.getDouble(link));
        }
        return weighted
                ? GraphBuilder.weighted(numbers.size(), List.of(edges), arena, workers)
                : GraphBuilder.unweighted(numbers.size(), List.of(edges), arena, workers);
    }

    private Links<N> append(N source, N target, double weight) {
        Objects.requireNonNull(source, "The source of a link is null.");
        Objects.requireNonNull(target, "The target of a link is null.");
        ends.add(numberOf(source));
        ends.add(numberOf(target));
        weights.add(weight);
        return this;
    }

    private int numberOf(N node) {
        int number = numbers.getOrDefault(node, numbers.size());
        numbers.put(node, number);
        return number;
    }
}
