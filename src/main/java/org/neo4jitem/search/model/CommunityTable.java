package org.neo4jitem.search.model;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;

/**
 * Each community's size and, for each layer, its density and the sums over its members from which that is fitted: 8
 * off-heap bytes for each community, and 32 more for each layer.
 */
public final class CommunityTable {
    private static final int SIZE = 0;

    // The fields of a layer.
    private static final int DENSITY = 0;
    private static final int SQUARES = 1;
    private static final int SIDES = 2;
    private static final int FIELDS = 4;

    private final Layers layers;
    private final int width;
    private final DoubleArray records;
    private int limit;

    public CommunityTable(Layers layers, int limit, Arena arena) {
        this.layers = layers;
        this.limit = limit;
        width = 1 + FIELDS * layers.count();
        records = arena.doubles(at(limit));
    }

    /** The communities are numbered below this. Those that died have the size 0. */
    public int limit() {
        return limit;
    }

    public int size(int community) {
        return (int) records.get(at(community) + SIZE);
    }

    public double density(int community, int layer) {
        return records.get(at(community, layer) + DENSITY);
    }

    public void setDensity(int community, int layer, double density) {
        records.set(at(community, layer) + DENSITY, density > 0 ? NodeTable.positive(density) : Float.MIN_NORMAL);
    }

    /** The sum of the members' activities at a port. */
    double activities(int community, int port) {
        return records.get(at(community, port >> 1) + SIDES + (port & 1));
    }

    /** The sum of {@code t_u t_v} over the pairs that can meet in a layer. */
    public double pairs(int community, int layer) {
        long at = at(community, layer);
        double squares = Math.max(0, records.get(at + SQUARES));
        return layers.isTwoSided(layer)
                ? Rate.pairsAcross(records.get(at + SIDES), records.get(at + SIDES + 1), squares)
                : Rate.pairsWithin(records.get(at + SIDES), squares);
    }

    /** The meetings that a community is expected to make, which for a fitted density are those that it explains. */
    public double meetings(int community, int layer) {
        return density(community, layer) * pairs(community, layer);
    }

    /** The same in all layers. */
    public double meetings(int community) {
        double sum = 0;
        for (int layer = 0; layer < layers.count(); layer++) {
            sum += meetings(community, layer);
        }
        return sum;
    }

    /**
     * The meetings that a node would be expected to have with the other members, for each unit of its activity.
     *
     * @param counted the activity with which it is a member, or 0
     */
    public double exposure(int community, Ports ports, double counted) {
        double sum = 0;
        for (int i = 0; i < ports.count(); i++) {
            int opposite = layers.opposite(ports.port(i));
            double others =
                    activities(community, opposite) - (opposite == ports.port(i) ? counted * ports.share(i) : 0);
            sum += density(community, ports.layer(i)) * ports.share(i) * Math.abs(others);
        }
        return sum;
    }

    /** What the {@link Rate#SELF_PAIR} adds to the {@link #exposure}, for each unit of the node's activity. */
    public double selfExposure(int community, Ports ports) {
        double sum = 0;
        for (int i = 0; i < ports.count(); i++) {
            sum += density(community, ports.layer(i)) * ports.share(i) * ports.share(i);
        }
        return Rate.SELF_PAIR * sum;
    }

    /** Counts a member in, with the sign 1, or out, with -1. */
    public void count(int community, int sign, double activity, Ports ports) {
        records.add(at(community) + SIZE, sign);
        for (int i = 0; i < ports.count(); i++) {
            long at = at(community, ports.layer(i));
            double share = activity * ports.share(i);
            records.add(at + SIDES + (ports.port(i) & 1), sign * share);
            records.add(at + SQUARES, sign * share * share);
        }
    }

    /** Adds a community without members or densities, and returns its number, which is the highest. */
    public int create() {
        records.ensureLength(at(limit + 1));
        for (int field = 0; field < width; field++) {
            records.set(at(limit) + field, 0);
        }
        return limit++;
    }

    /** Adds a copy of another table's community, and returns its number, which is the highest. */
    public int addCopy(CommunityTable source, int community) {
        records.ensureLength(at(limit + 1));
        for (int field = 0; field < width; field++) {
            records.set(at(limit) + field, source.records.get(at(community) + field));
        }
        return limit++;
    }

    /** Forgets all communities. */
    public void clear() {
        limit = 0;
    }

    /** Forgets the members, and keeps the densities. */
    void clearSums() {
        for (int community = 0; community < limit; community++) {
            records.set(at(community) + SIZE, 0);
            for (int layer = 0; layer < layers.count(); layer++) {
                for (int field = SQUARES; field < FIELDS; field++) {
                    records.set(at(community, layer) + field, 0);
                }
            }
        }
    }

    private long at(int community) {
        return (long) width * community;
    }

    private long at(int community, int layer) {
        return at(community) + 1 + (long) FIELDS * layer;
    }
}
