package org.neo4jitem.model;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.Grouping;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Tempering;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** A cover of a graph with the activities and densities that the {@link Objective} scores. One thread changes it. */
@Internal
public final class Model {
    private final Graph graph;
    private final NodeTable nodes;
    private final CommunityTable communities;
    private final double saturation;
    private final Arena arena;
    private final Choice moving = new Choice();
    private Objective objective;
    private Districts districts;

    /** Starts from a guess at the activities and densities, which {@link ModelFit} improves. */
    public Model(Graph graph, IntLists memberships, int communityLimit, Arena arena, Workers workers) {
        this.graph = graph;
        this.arena = arena;
        districts = Districts.none(arena);
        saturation = saturation(graph, workers);
        nodes = new NodeTable(graph, memberships, arena, workers);
        communities = new CommunityTable(communityLimit, arena);
        recount(workers);
        for (int community = 0; community < communityLimit; community++) {
            communities.setDensity(community, 1 / communities.activities(community));
        }
        objective = new Objective(new Census(nodes, communities), saturation, 1, Objective.Terms.NEUTRAL);
    }

    /** The mean of how near each weight is to 1, in ratio, so that nearly equal weights act nearly like none. */
    private static double saturation(Graph graph, Workers workers) {
        if (!graph.isWeighted() || graph.edgeCount() == 0) {
            return 1;
        }
        return Tempering.meanOverArcs(graph, workers, weight -> Math.min(weight, 1 / weight));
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

    public Objective objective() {
        return objective;
    }

    /** Fits the prior to the present cover, and the background's share within these bounds. */
    public void fitObjective(Objective.Terms terms, double leastBackground, double mostBackground) {
        Census census = new Census(nodes, communities);
        double share = Math.max(leastBackground, Math.min(mostBackground, census.backgroundShare()));
        objective = new Objective(census, saturation, share, terms);
    }

    /** Changes the price of overlap, and leaves the rest of the prior as it was fitted. */
    public void setTerms(Objective.Terms terms) {
        objective = objective.with(terms);
    }

    /** Groups the present communities into the districts that shape the background. */
    public void fitDistricts(Workers workers) {
        districts.close();
        districts = Districts.of(this, arena, workers);
    }

    /**
     * Takes a node out of one community and puts it in another, where it is credited with these meetings. Either may be
     * -1. Nothing is joined if the node is in it, or has the most communities allowed.
     */
    public void move(int node, int left, int joined, double meetings) {
        double activity = nodes.activity(node);
        moving.reset(activity, nodes.backgroundMeetings(node));
        boolean joins = joined >= 0;
        for (long at = nodes.start(node), end = at + nodes.size(node); at - end < 0; at++) {
            if (nodes.community(at) == left) {
                communities.count(left, -1, activity, nodes.meetings(at));
            } else {
                moving.add(nodes.community(at), nodes.meetings(at));
                joins &= nodes.community(at) != joined;
            }
        }
        if (joins && moving.add(joined, meetings)) {
            communities.count(joined, 1, activity, (float) meetings);
        }
        moving.writeTo(nodes, node);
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

    /** The background's rate between two nodes of these districts, for each unit of both their volumes. */
    public double backgroundDensity(int district, int otherDistrict) {
        return objective.backgroundDensity() * districts.lift(district, otherDistrict);
    }

    public double background(int node, int other) {
        return nodes.volume(node)
                * nodes.volume(other)
                * backgroundDensity(nodes.district(node), nodes.district(other));
    }

    /** The number of times that two nodes are expected to meet. */
    public double rate(int node, int other) {
        return background(node, other) + nodes.activity(node) * nodes.activity(other) * sharedDensity(node, other);
    }

    /** The sum of the densities of the communities that two nodes share. */
    private double sharedDensity(int node, int other) {
        double sum = 0;
        long at = nodes.start(node);
        long end = at + nodes.size(node);
        long otherAt = nodes.start(other);
        long otherEnd = otherAt + nodes.size(other);
        while (at < end && otherAt < otherEnd) {
            int community = nodes.community(at);
            int otherCommunity = nodes.community(otherAt);
            if (community == otherCommunity) {
                sum += communities.density(community);
            }
            at += community <= otherCommunity ? 1 : 0;
            otherAt += community >= otherCommunity ? 1 : 0;
        }
        return sum;
    }

    /** Adds up the communities' sums afresh. */
    void recount(Workers workers) {
        communities.clearSums();
        workers.forRangesInOrder(nodes.count(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                count(node, 1);
            }
        });
    }

    private void count(int node, int sign) {
        double activity = nodes.activity(node);
        for (long at = nodes.start(node), end = at + nodes.size(node); at < end; at++) {
            communities.count(nodes.community(at), sign, activity, nodes.meetings(at));
        }
    }
}
