package org.neo4jitem.graph.numbers;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/**
 * Turns measurements into links between the nodes whose values are nearest, which the search weighs like any type. A
 * vector or a point is a <em>space</em> of its own, and the columns of a {@link ColumnTable} make one together. What
 * shows no structure and does not go with the graph's links is left out, unless it is all that there is.
 */
public final class NearLinks {
    /** The most links that a space gives for each node. */
    public static final int MOST_NEIGHBOURS = 10;

    private static final int LEAST_NEIGHBOURS = 3;
    /** A node's list ends where the squared distance jumps by this factor, as it does beyond a small, clear group. */
    private static final double JUMP = 4;

    /**
     * In a table with few columns, the nearest would be only the equal, or form a thread. Random axes let links reach
     * those that are about as near.
     */
    private static final int BLUR_AXES = 6;

    private static final double BLUR = 0.2;

    /** So many axes of a vector are searched for gaps. */
    private static final int GAP_AXES = 8;

    private final Graph graph;
    private final Function<String, OptionalDouble> givenWeights;
    private final Arena scratch;
    private final Workers workers;
    private final List<Space> telling = new ArrayList<>();
    private final List<Space> all = new ArrayList<>();

    /** Takes the links of one space, which has the names of its properties. */
    @FunctionalInterface
    public interface Sink {
        void add(int node, int other, List<String> properties);
    }

    private record Space(List<String> properties, Vectors vectors, boolean isTable) {}

    /** The graph has all other evidence. A property whose weight is given counts whatever it shows. */
    public NearLinks(Graph graph, Function<String, OptionalDouble> givenWeights, Arena scratch, Workers workers) {
        this.graph = graph;
        this.givenWeights = givenWeights;
        this.scratch = scratch;
        this.workers = workers;
    }

    /** Can be called once, and changes the measurements' vectors. */
    public void link(List<Measurement> measurements, Sink sink) {
        List<List<RankScores>> tables = new ArrayList<>();
        for (Measurement measurement : measurements) {
            Vectors vectors = measurement.vectors();
            if (measurement.scale().isScalar()) {
                measurement.columns(graph.nodeCount(), scratch).stream()
                        .filter(Column::varies)
                        .forEach(column -> addToTable(new RankScores(column, graph.nodeCount(), scratch), tables));
            } else if (vectors != null) {
                addSpace(measurement, vectors);
            }
        }
        tables.forEach(this::addSpace);
        for (Space space : telling.isEmpty() && graph.edgeCount() == 0 ? all : telling) {
            link(space, sink);
        }
    }

    private void addToTable(RankScores scores, List<List<RankScores>> tables) {
        Column column = scores.column();
        for (List<RankScores> table : tables) {
            Column first = table.get(0).column();
            long common = IntStream.range(0, column.count())
                    .filter(rank -> first.has(column.holder(rank)))
                    .count();
            if (3 * common > Math.min(column.count(), first.count())
                    && givenWeights.apply(first.name()).equals(givenWeights.apply(column.name()))) {
                table.add(scores);
                return;
            }
        }
        tables.add(new ArrayList<>(List.of(scores)));
    }

    private void addSpace(List<RankScores> columns) {
        ColumnTable table = new ColumnTable(columns, graph.nodeCount(), workers);
        List<RankScores> chosen = table.telling(scores -> {
            try (Arena own = scratch.child()) {
                return isTrusted(scores.column().name())
                        || scores.hasGaps()
                        || new AlongLinks(graph, scores.alone(own), own).agree();
            }
        });
        List<RankScores> used = chosen.isEmpty() ? columns : chosen;
        List<String> names = used.stream().map(scores -> scores.column().name()).toList();
        (chosen.isEmpty() ? all : telling).add(new Space(names, table.vectors(used, scratch, workers), true));
    }

    private void addSpace(Measurement measurement, Vectors given) {
        Vectors vectors = measurement.scale() == Scale.GEOGRAPHIC ? given.onSphere(scratch) : given;
        if (vectors.centre()) {
            boolean tells = isTrusted(measurement.name())
                    || new AlongLinks(graph, vectors, scratch).agree()
                    || Clumping.isIn(given, scratch, workers)
                    || IntStream.range(0, Math.min(GAP_AXES, given.dimensions()))
                            .anyMatch(axis -> hasGaps(given, axis));
            (tells ? telling : all).add(new Space(List.of(measurement.name()), vectors, false));
        }
    }

    /** Groups that differ on one axis alone survive the shuffling that {@link Clumping} compares with. */
    private boolean hasGaps(Vectors vectors, int axis) {
        try (Arena own = scratch.child()) {
            Column column = new Column(
                    "", Scale.NUMBER, vectors.nodes(), row -> vectors.get(row, axis), graph.nodeCount(), own);
            return column.varies() && new RankScores(column, graph.nodeCount(), own).hasGaps();
        }
    }

    private boolean isTrusted(String property) {
        return givenWeights.apply(property).isPresent();
    }

    private void link(Space space, Sink sink) {
        Vectors vectors = space.vectors();
        try (Arena own = scratch.child()) {
            AlongLinks along = new AlongLinks(graph, vectors, own);
            if (along.agree()) {
                along.average(own, workers);
            }
            // A small graph has small groups, which ten neighbours would reach beyond.
            int wanted = Math.min(MOST_NEIGHBOURS, (int) Math.ceil(Math.sqrt(vectors.count()) / 2));
            NearestNeighbours nearest = new NearestNeighbours(
                    space.isTable() ? vectors.blurred(BLUR_AXES, BLUR, own) : vectors, wanted, own, workers);
            for (int row = 0; row < vectors.count(); row++) {
                workers.checkNowAndThen(row);
                for (int rank = 0, end = kept(nearest, row); rank < end; rank++) {
                    int near = nearest.of(row, rank);
                    if (row < near || !isKept(nearest, near, row)) {
                        sink.add(vectors.node(row), vectors.node(near), space.properties());
                    }
                }
            }
        }
    }

    /** How many of a row's neighbours it is linked to. */
    private static int kept(NearestNeighbours nearest, int row) {
        return IntStream.range(LEAST_NEIGHBOURS, nearest.wanted())
                .filter(rank -> nearest.distance(row, rank) > JUMP * nearest.distance(row, rank - 1))
                .findFirst()
                .orElse(nearest.wanted());
    }

    private static boolean isKept(NearestNeighbours nearest, int row, int other) {
        return IntStream.range(0, kept(nearest, row)).anyMatch(rank -> nearest.of(row, rank) == other);
    }
}
