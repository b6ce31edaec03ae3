package org.neo4jitem.cover.portrait;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.Slots;

/**
 * Finds what sets one community after another apart, in two passes over its members' edges. It goes by the graph and
 * the members alone, so a rerun that keeps the members keeps the caption. For one thread.
 */
final class Distinction {
    /** Some members may lack a name, but a graph without any should not cost a read for each membership. */
    static final int LEADERS = 6;

    /** In nats. Chance gives this much to one value in forty. */
    private static final double LEAST_EVIDENCE = 2;

    private static final double LEAST_LIFT = 1.25;

    private final PropertyGraph graph;
    private final Graph edges;
    private final Population population;
    private final Bits inside;
    private final Slots labelSets;
    /** For each node that may be a trait, the members that are linked to it. */
    private final IntArray holders;

    private final IntVector held;

    /** The leading members and the traits, each best first. */
    record Result(IntList leaders, List<Trait> traits) {}

    Distinction(PropertyGraph graph, Population population, Arena arena) {
        this.graph = graph;
        this.edges = graph.graph();
        this.population = population;
        inside = new Bits(edges.nodeCount(), arena);
        labelSets = new Slots(graph.labelSetCount(), arena);
        holders = arena.ints(graph.labelSetCount() > 1 ? edges.nodeCount() : 0);
        held = new IntVector(arena);
    }

    Result of(IntLists members, int community) {
        labelSets.clear();
        for (long at = members.start(community); at < members.end(community); at++) {
            inside.add(members.get(at));
            labelSets.add(graph.labelSet(members.get(at)), 1);
        }
        for (long at = members.start(community); holders.length() > 0 && at < members.end(community); at++) {
            countHolder(members.get(at));
        }
        TopNodes leaders = new TopNodes(LEADERS);
        for (long at = members.start(community); at < members.end(community); at++) {
            leaders.offer(members.get(at), character(members.get(at)));
        }
        Result result = new Result(IntList.of(leaders.nodes()), traits());
        for (long at = members.start(community); at < members.end(community); at++) {
            inside.remove(members.get(at));
        }
        for (int i = 0; i < held.size(); i++) {
            holders.set(held.get(i), 0);
        }
        held.clear();
        return result;
    }

    /** A node that could have joined, as others with its labels did, is a neighbour and no trait. */
    private void countHolder(int member) {
        for (long arc = edges.firstArc(member), end = edges.endArc(member); arc < end; arc++) {
            int other = edges.neighbour(arc);
            if (labelSets.find(graph.labelSet(other)) < 0 && holders.add(other, 1) == 0) {
                held.add(other);
            }
        }
    }

    /**
     * The weight of a member's edges inside, times the cube of their share of all its edges. By the first alone the
     * same hubs would lead everywhere. An edge to a non-member is as far inside as that node's other members are.
     */
    private double character(int member) {
        double within = 0;
        double all = 0;
        for (long arc = edges.firstArc(member), end = edges.endArc(member); arc < end; arc++) {
            int other = edges.neighbour(arc);
            double part = graph.isMember(other)
                    ? inside.bit(other)
                    : (holders.get(other) - 1.0) / Math.max(1, population.holders(other) - 1);
            within += part * edges.weight(arc);
            all += edges.weight(arc);
        }
        double share = within == 0 ? 0 : within / all;
        return within * share * share * share;
    }

    private List<Trait> traits() {
        held.sort();
        TopNodes best = new TopNodes(Portraits.TRAITS);
        for (int i = 0; i < held.size(); i++) {
            int node = held.get(i);
            if (holders.get(node) > 1) {
                Trait trait = trait(node);
                double evidence = trait.divergence() * holders.get(node) / trait.share();
                if (isTrait(trait.share(), trait.lift(), holders.get(node) / trait.share())) {
                    best.offer(node, evidence);
                }
            }
        }
        return Arrays.stream(best.nodes()).mapToObj(this::trait).toList();
    }

    /** Whether a share of so many members is clearly above the usual one. */
    static boolean isTrait(double share, double lift, double candidates) {
        return lift >= LEAST_LIFT && Trait.divergence(share, share / lift) * candidates >= LEAST_EVIDENCE;
    }

    private Trait trait(int node) {
        int candidates = population.candidates(graph.labelSet(node), set -> (int) labelSets.sumOf(set));
        double share = (double) holders.get(node) / candidates;
        return new Trait(node, share, share / population.share(node));
    }
}
