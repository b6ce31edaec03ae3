package org.neo4jitem.search.moves.group;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.NodeTable;
import org.neo4jitem.search.model.Rate;

/**
 * A list of edges, each with what a new density would do to its rate: its layer, its weight, the product of its ends'
 * activities, and the rate that it has from other causes. For one thread; 16 off-heap bytes for each edge.
 */
final class EdgeRates {
    private static final int RECORD = 4;

    private final Model model;
    private final IntVector records;

    EdgeRates(Model model, Arena arena) {
        this.model = model;
        records = new IntVector(arena);
    }

    void clear() {
        records.clear();
    }

    void add(long arc, double activities, double rest) {
        long at = records.extend(RECORD);
        records.values().set(at, model.layers().of(arc));
        records.values().setFloat(at + 1, model.graph().weight(arc));
        records.values().setFloat(at + 2, NodeTable.positive(activities));
        records.values().setFloat(at + 3, NodeTable.positive(rest));
    }

    long count() {
        return records.size() / RECORD;
    }

    int layer(long edge) {
        return records.get(RECORD * edge);
    }

    double weight(long edge) {
        return records.values().getFloat(RECORD * edge + 1);
    }

    double rest(long edge) {
        return records.values().getFloat(RECORD * edge + 3);
    }

    /** The edge's term in the objective with a density added. */
    double term(long edge, double density) {
        return model.rate().edge(weight(edge), rate(edge, density));
    }

    /** The edge's meetings that an added density explains. */
    double meetings(long edge, double density) {
        double rate = rate(edge, density);
        return model.rate().meetings(weight(edge), rate) * (1 - rest(edge) / rate);
    }

    private double rate(long edge, double density) {
        return Rate.of(rest(edge), records.values().getFloat(RECORD * edge + 2), density);
    }
}
