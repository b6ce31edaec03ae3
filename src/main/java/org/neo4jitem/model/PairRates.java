package org.neo4jitem.model;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.clustering.Partition;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/**
 * The rates between one node and any others. Its communities are marked once, so that a pair costs a few reads and no
 * unpredictable branch, however many communities a hub has. For one thread; 4 off-heap bytes for each community.
 */
@Internal
public final class PairRates {
    private final Model model;
    private final NodeTable nodes;
    private final Lookahead lookahead;
    /** At each community's number plus 1: its place in the arrays below. Place 0 stands for all that the node lacks. */
    private final IntArray places;

    private int[] communities = new int[Objective.MAX_MEMBERSHIPS + 1];
    private double[] densities = new double[communities.length];
    private double[] credits = new double[communities.length];
    private int size;
    private double activity;
    private int district;
    private double nearBackground;
    private double farBackground;
    private double volume;

    /** The places of the last pair's communities, among zeros. */
    private int[] shared = new int[communities.length];

    private int sharedCount;
    private double activities;
    private double background;
    private double density;

    public PairRates(Model model, Arena arena) {
        this.model = model;
        nodes = model.nodes();
        lookahead = new Lookahead(model);
        places = arena.ints(0);
    }

    /** Turns to another node, or to the same after the model has changed. */
    public void from(int node) {
        for (int place = 1; place - size <= 0; place++) {
            places.set(communities[place] + 1L, 0);
        }
        places.ensureLength(model.communities().limit() + 1L);
        size = nodes.size(node);
        if (size >= communities.length) {
            communities = new int[2 * size];
            densities = new double[2 * size];
            credits = new double[2 * size];
            shared = new int[2 * size];
        }
        long start = nodes.start(node) - 1;
        for (int place = 1; place - size <= 0; place++) {
            int community = nodes.community(start + place);
            communities[place] = community;
            densities[place] = model.communities().density(community);
            credits[place] = 0;
            places.set(community + 1L, place);
        }
        activity = nodes.activity(node);
        volume = nodes.volume(node);
        district = nodes.district(node);
        nearBackground = model.backgroundDensity(district, district);
        farBackground = model.backgroundDensity(district, Partition.NONE);
    }

    /** Like {@link #from}, in a loop that goes up through the nodes and looks at each one's neighbours. */
    public void fromNext(int node) {
        lookahead.before(node);
        from(node);
    }

    /** Goes on as if a community, which may be -1, had no density. Returns the one that it had if the node is in it. */
    public double ignore(int community) {
        int place = places.get(community + 1L);
        double ignored = densities[place];
        densities[place] = 0;
        return ignored;
    }

    /** Looks at the pair with another node, and returns its rate. Both ends get the very same number. */
    public double to(int other) {
        activities = activity * nodes.activity(other);
        background =
                volume * nodes.volume(other) * (nodes.district(other) == district ? nearBackground : farBackground);
        long at = nodes.start(other);
        if (nodes.size(other) <= NodeTable.IN_RECORD) {
            sharedCount = NodeTable.IN_RECORD;
            density = note(0, at) + note(1, at + 1) + note(2, at + 2) + note(3, at + 3);
        } else {
            matchMany(other, at);
        }
        return background + activities * density;
    }

    private double note(int index, long position) {
        int place = places.get(nodes.community(position) + 1L);
        shared[index] = place;
        return densities[place];
    }

    private void matchMany(int other, long start) {
        sharedCount = 0;
        density = 0;
        if (IntArray.isSearchCheaper(nodes.size(other), size)) {
            for (int place = 1; place <= size; place++) {
                if (nodes.contains(other, communities[place])) {
                    shared[sharedCount++] = place;
                    density += densities[place];
                }
            }
        } else {
            for (long at = start, end = start + nodes.size(other); at - end < 0; at++) {
                density += note(sharedCount, at);
                sharedCount += Integer.signum(shared[sharedCount]);
            }
        }
    }

    /** The background's part of the pair's rate. */
    public double background() {
        return background;
    }

    /** The product of the pair's activities. */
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
            best = densities[shared[i]] > densities[best] ? shared[i] : best;
        }
        return best == 0 ? -1 : communities[best];
    }

    /** Credits each community of the pair with the same share of an amount as it has of the rate. */
    public void credit(double amount) {
        double rate = background + activities * density;
        for (int i = 0; i - sharedCount < 0; i++) {
            credits[shared[i]] += amount * (activities * densities[shared[i]] / rate);
        }
    }

    /** All that the node's community with this index was credited with since {@link #from}. */
    public double credited(int index) {
        return credits[index + 1];
    }
}
