package org.neo4jitem.search.moves.group;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.search.model.CommunityTable;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.PlainObjective;

/**
 * How much of a merger's gain a {@link Dissolution} leaves unclaimed, worked out edge by edge.
 *
 * <p>An edge's term is convex in the logarithm of the host's density, so a tangent lies below it. The fast code follows
 * two tangents to the final density. One is for the host's own edges, which it never reads: it starts at the old
 * density, and takes the host's expected meetings for its slope. That is the true slope where the density is the
 * likeliest one, as it is in a single layer. The other is for the edges that it reads, and starts at a guess.
 */
final class TangentGap {
    private static final double NUDGE = 0.01;

    private final Model model;
    private final PlainObjective plain;
    private final int host;
    private final List<Layer> layers = new ArrayList<>();
    /** The meetings from which the guess is fitted: those of both communities, and the edges between them. */
    private final DoubleArray guessedMeetings;

    private record Layer(int number, List<Integer> readEdges, List<Integer> ownEdges, Tangent own) {}

    private record Tangent(double density, double value, double slope) {
        double at(double other) {
            return value + slope * Math.log(other / density);
        }
    }

    /** Looks at the model before the merger. */
    TangentGap(Model model, PlainObjective plain, int ending, int host, Arena arena) {
        this.model = model;
        this.plain = plain;
        this.host = host;
        Graph graph = model.graph();
        CommunityTable table = model.communities();
        IntPredicate ends = node -> model.nodes().contains(node, ending);
        IntPredicate hosted = node -> model.nodes().contains(node, host);
        guessedMeetings = arena.doubles(model.layers().count());
        for (int layer = 0; layer < model.layers().count(); layer++) {
            List<Integer> read = new ArrayList<>();
            List<Integer> own = new ArrayList<>();
            guessedMeetings.set(layer, table.meetings(host, layer) + table.meetings(ending, layer));
            for (int edge : edgesOf(layer)) {
                int[] pair = {graph.source(edge), graph.target(edge)};
                if (IntStream.of(pair).allMatch(ends)) {
                    read.add(edge);
                } else if (IntStream.of(pair).allMatch(hosted)) {
                    own.add(edge);
                } else if (IntStream.of(pair).allMatch(ends.or(hosted))) {
                    read.add(edge);
                    guessedMeetings.add(layer, graph.weightOfEdge(edge));
                }
            }
            double slope = Math.max(
                    0, table.meetings(host, layer) - tangent(read, layer).slope());
            layers.add(new Layer(layer, read, own, new Tangent(table.density(host, layer), sum(own), slope)));
        }
    }

    /** Leaves the host with the guessed densities. */
    double afterTheMerger() {
        double gap = 0;
        double[] densities = new double[layers.size()];
        for (Layer layer : layers) {
            densities[layer.number()] = model.communities().density(host, layer.number());
            gap += sum(layer.ownEdges()) + sum(layer.readEdges()) - layer.own().at(densities[layer.number()]);
        }
        model.densities().fit(model.communities(), host, guessedMeetings, 0);
        for (Layer layer : layers) {
            gap -= tangent(layer.readEdges(), layer.number()).at(densities[layer.number()]);
        }
        return gap;
    }

    /** At the host's present density, by a difference. */
    private Tangent tangent(List<Integer> edges, int layer) {
        double density = model.communities().density(host, layer);
        model.communities().setDensity(host, layer, density * Math.exp(NUDGE));
        double above = sum(edges);
        model.communities().setDensity(host, layer, density * Math.exp(-NUDGE));
        double below = sum(edges);
        model.communities().setDensity(host, layer, density);
        return new Tangent(density, sum(edges), (above - below) / (2 * NUDGE));
    }

    private double sum(List<Integer> edges) {
        return edges.stream().mapToDouble(plain::ofEdge).sum();
    }

    private int[] edgesOf(int layer) {
        Graph graph = model.graph();
        return IntStream.range(0, graph.edgeCount())
                .filter(edge -> model.layers().of(graph.arcBetween(graph.source(edge), graph.target(edge))) == layer)
                .toArray();
    }
}
