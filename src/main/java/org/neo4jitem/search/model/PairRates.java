package org.neo4jitem.search.model;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.search.clustering.Partition;

/**
 * The {@link Rate}s between one node and any others. Its communities are marked once, so that a pair costs a few reads
 * and no unpredictable branch, however many communities a hub has. For one thread; 4 off-heap bytes for each community.
 */
public final class PairRates {
    private final Model model;
    private final NodeTable nodes;
    private final Layers layers;
    private final int layerCount;
    private final Lookahead lookahead;

    /** At each community's number plus 1: its place in the arrays below. Place 0 stands for all that the node lacks. */
    private final IntArray places;

    private int[] communities = new int[Objective.MAX_MEMBERSHIPS + 1];

    /** For each place, one number for each layer. */
    private double[] densities;

    private double[] credits;
    private final double[] nearBackground;
    private final double[] evenCredits;
    private final double[] backgroundCredits;
    private final Ports ownPorts;
    private final Ports otherPorts;
    private int node;
    private int size;
    private double activity;
    private int district;
    private double volume;

    /** The places of the last pair's communities, among zeros. */
    private int[] shared = new int[communities.length];

    private int sharedCount;
    private int layer;
    private double activities;
    private double volumes;
    private double background;
    private double rate;

    public PairRates(Model model, Arena arena) {
        this.model = model;
        nodes = model.nodes();
        layers = model.layers();
        layerCount = layers.count();
        lookahead = new Lookahead(model);
        places = arena.ints(0);
        ownPorts = new Ports(layers);
        otherPorts = new Ports(layers);
        densities = new double[communities.length * layerCount];
        credits = new double[densities.length];
        nearBackground = new double[layerCount];
        evenCredits = new double[layerCount];
        backgroundCredits = new double[layerCount];
    }

    /** Turns to another node, or to the same after the model has changed. */
    public void from(int node) {
        for (int place = 1; place - size <= 0; place++) {
            places.set(communities[place] + 1L, 0);
        }
        places.ensureLength(model.communities().limit() + 1L);
        this.node = node;
        size = nodes.size(node);
        if (size >= communities.length) {
            communities = new int[2 * size];
            shared = new int[2 * size];
            densities = new double[2 * size * layerCount];
            credits = new double[densities.length];
        }
        activity = nodes.activity(node);
        volume = nodes.volume(node);
        district = nodes.district(node);
        long start = nodes.start(node) - 1;
        for (int place = 1; place - size <= 0; place++) {
            communities[place] = nodes.community(start + place);
            places.set(communities[place] + 1L, place);
        }
        for (int each = 0; each - layerCount < 0; each++) {
            loadLayer(each);
        }
    }

    private void loadLayer(int each) {
        for (int place = 1; place - size <= 0; place++) {
            densities[place * layerCount + each] = model.communities().density(communities[place], each);
            credits[place * layerCount + each] = 0;
        }
        nearBackground[each] = model.background().densityIn(district, each);
        evenCredits[each] = 0;
        backgroundCredits[each] = 0;
    }

    /** Like {@link #from}, in a loop that goes up through the nodes and looks at each one's neighbours. */
    public void fromNext(int node) {
        lookahead.before(node);
        from(node);
    }

    /** Goes on as if a community, which may be -1, had no density. Returns whether the node is in it. */
    public boolean ignore(int community) {
        int place = places.get(community + 1L);
        for (int each = 0; each - layerCount < 0; each++) {
            densities[place * layerCount + each] = 0;
        }
        return place > 0;
    }

    /** Looks at one of the node's edges, in its layer, and returns its rate. Both ends get the very same number. */
    public double along(long arc) {
        return to(model.graph().neighbour(arc), layers.of(arc), layers.share(arc));
    }

    /** Returns the rate to any other node in all layers together, and looks at the pair in the last that they share. */
    public double to(int other) {
        if (layers.isSingle()) {
            return to(other, 0, 1);
        }
        // Stands if the two share no layer.
        double sum = to(other, 0, Float.MIN_NORMAL);
        ownPorts.of(node);
        otherPorts.of(other);
        for (int i = 0; i < ownPorts.count(); i++) {
            for (int j = 0; j < otherPorts.count(); j++) {
                if (layers.opposite(ownPorts.port(i)) == otherPorts.port(j)) {
                    sum += to(other, ownPorts.layer(i), ownPorts.share(i) * otherPorts.share(j));
                }
            }
        }
        return sum;
    }

    /** Looks at a pair in a layer, in which the product of the two nodes' shares is {@code share}. */
    private double to(int other, int inLayer, double share) {
        layer = inLayer;
        activities = activity * nodes.activity(other) * share;
        volumes = volume * nodes.volume(other) * share;
        background = volumes
                * (nodes.district(other) == district
                        ? nearBackground[layer]
                        : model.background().evenDensity(layer));
        long at = nodes.start(other);
        double density;
        if (size == 1) {
            // Most nodes have one community, and then need neither the places nor a loop.
            sharedCount = 1;
            shared[0] = nodes.contains(other, communities[1]) ? 1 : 0;
            density = density(shared[0]);
        } else if (nodes.size(other) <= NodeTable.IN_RECORD) {
            sharedCount = NodeTable.IN_RECORD;
            density = note(0, at) + note(1, at + 1) + note(2, at + 2) + note(3, at + 3);
        } else {
            density = matchMany(other, at);
        }
        rate = Rate.of(background, activities, density);
        return rate;
    }

    private double note(int index, long position) {
        shared[index] = places.get(nodes.community(position) + 1L);
        return density(shared[index]);
    }

    private double density(int place) {
        return densities[place * layerCount + layer];
    }

    private double matchMany(int other, long start) {
        sharedCount = 0;
        double density = 0;
        if (IntArray.isSearchCheaper(nodes.size(other), size)) {
            for (int place = 1; place <= size; place++) {
                if (nodes.contains(other, communities[place])) {
                    shared[sharedCount++] = place;
                    density += density(place);
                }
            }
        } else {
            for (long at = start, end = start + nodes.size(other); at - end < 0; at++) {
                density += note(sharedCount, at);
                sharedCount += Integer.signum(shared[sharedCount]);
            }
        }
        return density;
    }

    /** The background's part of the pair's rate. */
    public double background() {
        return background;
    }

    /** The product of the pair's activities in its layer. */
    public double activities() {
        return activities;
    }

    /** The number of communities that the pair shares. */
    public int count() {
        int count = 0;
        for (int i = 0; i - sharedCount < 0; i++) {
            count += Integer.signum(shared[i]);
        }
        return count;
    }

    /** The shared community that adds most to the pair's rate, or -1. */
    public int strongest() {
        int best = 0;
        for (int i = 0; i < sharedCount; i++) {
            best = density(shared[i]) > density(best) ? shared[i] : best;
        }
        return best == 0 ? -1 : communities[best];
    }

    /** Credits each cause of the pair's rate with the same share of an amount as it has of the rate. */
    public void credit(double amount) {
        for (int i = 0; i - sharedCount < 0; i++) {
            int at = shared[i] * layerCount + layer;
            credits[at] += amount * (activities * densities[at] / rate);
        }
        double perRate = amount / rate;
        evenCredits[layer] += perRate * volumes * model.background().evenDensity(layer);
        backgroundCredits[layer] += perRate * background;
    }

    /** All that the node's community with this index was credited with since {@link #from}. */
    public double credited(int index) {
        double sum = 0;
        for (int each = 0; each - layerCount < 0; each++) {
            sum += credited(index, each);
        }
        return sum;
    }

    double credited(int index, int inLayer) {
        return credits[(index + 1) * layerCount + inLayer];
    }

    double creditedEvenly(int inLayer) {
        return evenCredits[inLayer];
    }

    double creditedLocally(int inLayer) {
        return district == Partition.NONE ? 0 : Math.max(0, backgroundCredits[inLayer] - evenCredits[inLayer]);
    }
}
