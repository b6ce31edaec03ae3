package org.neo4jitem.search.model;

import java.util.Arrays;
import org.neo4jitem.memory.Arena;

/**
 * The edges that no community makes. In each layer a fitted share of them falls between any two nodes, in proportion
 * to their volumes, and another inside the {@link Districts}.
 */
public final class Background {
    /** Keeps the rate between two districts above 0. */
    private static final double MOST_LOCAL = 0.999;

    private final Layers layers;

    /** The graph as one community, in which the activities are the volumes. */
    private final CommunityTable whole;

    private final double[] weights;
    private final double[] evenDensities;
    private final double[] localDensities;

    /** For each layer, the meetings of each kind that the last fit found or assumed. */
    private final double[] even;

    private final double[] local;
    private Districts districts;

    /** With this share of the edges, all of them even. */
    Background(Layers layers, NodeTable nodes, double share, Arena arena) {
        this.layers = layers;
        whole = new CommunityTable(layers, 1, arena);
        Ports ports = new Ports(layers);
        for (int node = 0; node < nodes.count(); node++) {
            whole.count(0, 1, nodes.volume(node), ports.of(node));
        }
        weights = new double[layers.count()];
        Arrays.setAll(weights, layer -> (whole.activities(0, 2 * layer) + whole.activities(0, 2 * layer + 1)) / 2);
        evenDensities = new double[layers.count()];
        localDensities = new double[layers.count()];
        even = new double[layers.count()];
        local = new double[layers.count()];
        districts = Districts.none(layers, arena);
        fit(share);
    }

    /** The sum of {@code t_u t_v} over all ordered pairs of a table's row that can meet in a layer, halved. */
    static double allPairs(Layers layers, CommunityTable table, int row, int layer) {
        double first = table.activities(row, 2 * layer);
        return layers.isTwoSided(layer) ? first * table.activities(row, 2 * layer + 1) : first * first / 2;
    }

    /** The rate for each unit of both nodes' volumes, where they are not in one district. */
    public double evenDensity(int layer) {
        return evenDensities[layer];
    }

    /** The same for two nodes of this district, which may be none. */
    public double densityIn(int district, int layer) {
        return evenDensities[layer] + localDensities[layer] * districts.closeness(district);
    }

    /** Notes the meetings that a step of EM gave to the background, for the next {@link #fit}. */
    void observe(int layer, double evenMeetings, double localMeetings) {
        even[layer] = evenMeetings;
        local[layer] = localMeetings;
    }

    /** Notes what another background of the same layers has observed, as all even. */
    void observeAs(Background other) {
        for (int layer = 0; layer < layers.count(); layer++) {
            observe(layer, other.even[layer] + other.local[layer], 0);
        }
    }

    /** Takes over new districts, and supposes until the next step of EM that they draw half of the background. */
    void setDistricts(Districts next) {
        for (int layer = 0; layer < layers.count(); layer++) {
            if (districts.pairs(layer) == 0 || next.pairs(layer) == 0) {
                double all = even[layer] + local[layer];
                local[layer] = next.pairs(layer) > 0 ? all / 2 : 0;
                even[layer] = all - local[layer];
            }
        }
        districts.close();
        districts = next;
    }

    /** Follows what was observed, but makes at least this share of each layer's edges. */
    void fit(double leastShare) {
        for (int layer = 0; layer < layers.count(); layer++) {
            double observed = even[layer] + local[layer];
            double all = Math.max(
                    observed, leastShare * weights[layer] * layers.excerpt().volumeShare());

            double inside = local[layer] > 0 && districts.pairs(layer) > 0
                    ? all * Math.min(MOST_LOCAL, local[layer] / observed)
                    : 0;
            inside = Math.min(inside, districts.diversity() * weights[layer]);
            double pairs = allPairs(layers, whole, 0, layer);
            // Above 0 even in a layer without edges, since any two nodes must have a rate to divide by.
            evenDensities[layer] = Math.max(Float.MIN_NORMAL, pairs > 0 ? (all - inside) / pairs : 0);
            localDensities[layer] = inside > 0 ? inside / districts.pairs(layer) : 0;
        }
    }

    /** What it takes from the objective: the meetings that it is expected to make, and the naming of its districts. */
    double cost() {
        double cost = districts.naming();
        for (int layer = 0; layer < layers.count(); layer++) {
            cost += evenDensities[layer] * allPairs(layers, whole, 0, layer)
                    + localDensities[layer] * districts.pairs(layer);
        }
        return cost;
    }
}
