package org.neo4jitem.search.model;

import org.neo4jitem.memory.DoubleArray;

/**
 * Fits a community's densities to its meetings. Its layers are expected to share those as they share its members'
 * activity, each counted by how much it <em>tells</em> in all communities together. That counts as one meeting in each
 * layer, so a small community follows it, and one with many meetings its own. So a layer that is noise needs no
 * refuting in each community.
 */
public final class Densities {

    private final Layers layers;
    private final double[] telling;

    /** {@code telling} has for each layer the share of its meetings that communities explain. */
    Densities(Layers layers, double[] telling) {
        this.layers = layers;
        this.telling = telling.clone();
    }

    /** The meetings of the community's layers stand in an array, from a position on. */
    public void fit(CommunityTable table, int community, DoubleArray meetings, long first) {
        if (layers.isSingle()) {
            table.setDensity(community, 0, meetings.get(first) / table.pairs(community, 0));
            return;
        }
        double all = 0;
        double usual = 0;
        for (int layer = 0; layer < layers.count(); layer++) {
            all += meetings.get(first + layer);
            usual += usualDensity(table, community, layer) * table.pairs(community, layer);
        }
        for (int layer = 0; layer < layers.count(); layer++) {
            double expected = usualDensity(table, community, layer) * all / usual;
            table.setDensity(
                    community,
                    layer,
                    (meetings.get(first + layer) + 1) / (table.pairs(community, layer) + 1 / expected));
        }
    }

    /** The density at which the members would keep the layer's usual share of their edges inside. */
    double usualDensity(CommunityTable table, int community, int layer) {
        double activities =
                Math.abs(table.activities(community, 2 * layer) + table.activities(community, 2 * layer + 1));
        return layers.isSingle()
                ? 1 / activities
                : telling[layer] * (layers.isTwoSided(layer) ? 2 : 1) / (activities + 1);
    }
}
