package org.neo4jitem.search.model;

import java.util.Arrays;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

/** A cover of a graph with the activities and densities that the {@link Objective} scores. One thread changes it. */
public final class Model {
    private final Layers layers;
    private final Graph graph;
    private final NodeTable nodes;
    private final CommunityTable communities;
    private final Rate rate;
    private final Background background;
    private final IntArray homes;
    private final Arena arena;
    private final Choice moving = new Choice();
    private final Ports ports;
    private long moveCount;
    private Prior prior;
    private Densities densities;

    /** Starts from a guess, in which this share of the edges is background, and which {@link ModelFit} improves. */
    public Model(
            Layers layers,
            IntLists memberships,
            int communityLimit,
            double backgroundShare,
            Arena arena,
            Workers workers) {
        this.layers = layers;
        this.arena = arena;
        graph = layers.graph();
        ports = new Ports(layers);
        rate = new Rate(graph, workers);
        nodes = new NodeTable(graph, layers.excerpt(), memberships, arena, workers);
        homes = arena.unclearedInts(nodes.count()).fill(Partition.NONE);
        background = new Background(layers, nodes, backgroundShare, arena);
        communities = new CommunityTable(layers, communityLimit, arena);
        workers.forRangesInOrder(nodes.count(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                count(node, 1);
            }
        });
        double[] telling = new double[layers.count()];
        Arrays.fill(telling, 1);
        densities = new Densities(layers, telling);
        for (int community = 0; community < communityLimit; community++) {
            for (int layer = 0; layer < layers.count(); layer++) {
                communities.setDensity(community, layer, densities.usualDensity(communities, community, layer));
            }
        }
        prior = new Prior(new Census(nodes, communities), layers.excerpt(), 1, false);
    }

    public Layers layers() {
        return layers;
    }

    public Graph graph() {
        return graph;
    }

    public NodeTable nodes() {
        return nodes;
    }

    public CommunityTable communities() {
        return communities;
    }

    public Rate rate() {
        return rate;
    }

    public Prior prior() {
        return prior;
    }

    public Background background() {
        return background;
    }

    public Densities densities() {
        return densities;
    }

    /** For each node the community that explained most of it in the last step of EM, or none. */
    IntArray homes() {
        return homes;
    }

    void setDensities(Densities fitted) {
        densities = fitted;
    }

    /** How many times a node has been given other communities. */
    public long moveCount() {
        return moveCount;
    }

    /** Fits the prior to the present cover, with or without its allowance for rivals. */
    public void fitPrior(double overlapPenalty, boolean forRivals) {
        prior = new Prior(new Census(nodes, communities), layers.excerpt(), overlapPenalty, forRivals);
    }

    /** Fits the background to the last step of EM, but lets it make at least this share of the edges. */
    public void fitBackground(double leastShare) {
        background.fit(leastShare);
    }

    /** Groups the communities into districts. Call it after a step of EM, and {@link #fitBackground} after it. */
    public void fitDistricts(Workers workers) {
        background.setDistricts(Districts.of(this, arena, workers));
    }

    /**
     * Takes a node out of one community and puts it in another. Either may be -1. Nothing is joined if the node is in
     * it, or has the most communities allowed.
     */
    public void move(int node, int left, int joined) {
        moving.reset(nodes.activity(node));
        boolean joins = joined >= 0;
        for (long at = nodes.start(node), end = at + nodes.size(node); at - end < 0; at++) {
            if (nodes.community(at) != left) {
                moving.add(nodes.community(at));
                joins &= nodes.community(at) != joined;
            }
        }
        if (joins) {
            moving.add(joined);
        }
        assign(node, moving);
    }

    void assign(int node, Choice choice) {
        moveCount++;
        count(node, -1);
        choice.writeTo(nodes, node);
        count(node, 1);
    }

    /** For each community its members, ascending. */
    public IntLists members(Arena arena, Workers workers) {
        return Grouping.group(communities.limit(), nodes.count(), arena, workers, (from, to, groups) -> {
            for (int node = from; node < to; node++) {
                for (long at = nodes.start(node), end = at + nodes.size(node); at < end; at++) {
                    groups.add(nodes.community(at), node);
                }
            }
        });
    }

    void count(int node, int sign) {
        double activity = nodes.activity(node);
        ports.of(node);
        for (long at = nodes.start(node), end = at + nodes.size(node); at - end < 0; at++) {
            communities.count(nodes.community(at), sign, activity, ports);
        }
    }
}
