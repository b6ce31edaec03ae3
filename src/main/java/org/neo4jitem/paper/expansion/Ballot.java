package org.neo4jitem.paper.expansion;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntSets;
import org.neo4jitem.memory.collect.IntVector;

/** Counts, on one thread, how many of a node's neighbours each community has. 4 off-heap bytes for each community. */
final class Ballot {
    static final int NONE = -1;

    /** A neighbour in more communities than this is a hub. */
    private static final int HUB_COMMUNITIES = 32;

    private final Graph graph;
    private final IntSets sets;
    private final IntArray counts;
    /** The votes counted, repeats included: keeping those out would cost an unpredictable branch for each. */
    private final IntVector votes;
    /** The largest hub among the neighbours. It casts no votes, and is only asked about those that can matter. */
    private int hub;

    Ballot(Graph graph, IntSets sets, int communityCount, Arena arena) {
        this.graph = graph;
        this.sets = sets;
        counts = arena.ints(communityCount);
        votes = new IntVector(arena);
    }

    /** The first of the most frequent communities, or {@link #NONE} if the node is in one of them. */
    int choose(int node) {
        collect(node);
        int most = hub == NONE ? 0 : 1;
        for (long i = 0; i < votes.size(); i++) {
            int community = votes.get(i);
            int count = (hub == NONE ? counts.get(community) : countOf(community)) + 1;
            counts.set(community, count);
            most = Math.max(most, count);
        }
        int choice = isInOneWith(node, most) ? NONE : firstWith(most);
        for (long i = 0; i < votes.size(); i++) {
            counts.set(votes.get(i), 0);
        }
        return choice;
    }

    private void collect(int node) {
        votes.clear();
        hub = NONE;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int voter = graph.neighbour(arc);
            if (sets.size(voter) <= (hub == NONE ? HUB_COMMUNITIES : sets.size(hub))) {
                sets.appendTo(voter, votes);
            } else {
                if (hub != NONE) {
                    sets.appendTo(hub, votes);
                }
                hub = voter;
            }
        }
    }

    private boolean isInOneWith(int node, int count) {
        for (long at = sets.start(node), end = sets.end(node); at < end; at++) {
            if (countOf(sets.get(at)) == count) {
                return true;
            }
        }
        return false;
    }

    private int firstWith(int count) {
        int first = hub != NONE && countOf(sets.first(hub)) == count ? sets.first(hub) : NONE;
        for (long i = 0; i < votes.size(); i++) {
            int community = votes.get(i);
            if ((first == NONE || community < first) && countOf(community) == count) {
                first = community;
            }
        }
        return first;
    }

    /** The hub's vote is counted before a community's first other one. */
    private int countOf(int community) {
        int count = counts.get(community);
        return count == 0 && hub != NONE && sets.contains(hub, community) ? 1 : count;
    }
}
