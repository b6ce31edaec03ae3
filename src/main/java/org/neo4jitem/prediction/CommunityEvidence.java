package org.neo4jitem.prediction;

import java.util.function.IntPredicate;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * All that prediction knows of the communities. A member's <em>activity</em> in one is the number of its edges that the
 * community explains, and a pair's rate there is the product of theirs over the sum of all.
 */
final class CommunityEvidence {
    /** A source's candidates come from this many of its communities, the strongest. */
    private static final int MOST_SEARCHED = 4;
    /** And from this many of the members of each. */
    private static final int MOST_LISTED = 1024;

    private final Cover cover;
    /** For each node, each community followed by its activity there over the root of the sum of all. */
    private final IntLists shares;
    /** For each community the members that can be offered, by falling activity. */
    private final IntLists active;

    /** {@code graph} is the one that the cover was found in. */
    CommunityEvidence(Cover cover, Graph graph, IntPredicate offered, Arena arena, Workers workers) {
        this.cover = cover;
        try (FloatArray volumes = arena.floats(cover.communityCount())) {
            PerWorker<Best> bests = new PerWorker<>(workers, Best::new);
            active = ListBuilder.build(cover.communityCount(), arena, workers, (worker, community, out) -> {
                Best best = bests.get(worker);
                best.start(MOST_LISTED);
                double volume = Float.MIN_NORMAL;
                for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
                    double activity = cover.strength(cover.membership(member)) * graph.degree(cover.node(member));
                    best.offer(cover.node(member), offered.test(cover.node(member)) ? (float) activity : 0);
                    volume += activity;
                }
                volumes.set(community, (float) volume);
                for (int i = 0, count = best.finishInOrder(); i < count; i++) {
                    out.add(best.item(i));
                }
            });
            shares = ListBuilder.build(cover.nodeCount(), arena, workers, (worker, node, out) -> {
                for (long at = cover.firstMembership(node); at < cover.endMembership(node); at++) {
                    out.add(cover.community(at));
                    out.addFloat(cover.strength(at) * graph.degree(node) / Math.sqrt(volumes.get(cover.community(at))));
                }
            });
        }
    }

    /** Offers the most active members of a node's communities, until about {@code count} were taken. */
    void offerMembers(int node, int count, IntPredicate taker) {
        long first = cover.firstMembership(node);
        for (long at = first; at < Math.min(cover.endMembership(node), first + MOST_SEARCHED); at++) {
            long member = active.start(cover.community(at));
            long end = active.end(cover.community(at));
            for (int wanted = (int) Math.ceil(count * cover.strength(at)); member < end && wanted > 0; member++) {
                wanted -= taker.test(active.get(member)) ? 1 : 0;
            }
        }
    }

    /** The rates between one node and others. For one thread; 4 off-heap bytes for each community. */
    final class Rates {
        private final Slots own;
        private int strongest;
        private double most;

        Rates(Arena arena) {
            own = new Slots(cover.communityCount(), arena);
        }

        void from(int node) {
            own.clear();
            for (long at = shares.start(node), end = shares.end(node); at < end; at += 2) {
                own.add(shares.get(at), shares.values().getFloat(at + 1));
            }
        }

        /** A hub with many communities is searched for the node's few. */
        float to(int other) {
            strongest = -1;
            most = 0;
            double sum = 0;
            if (IntArray.isSearchCheaper(shares.size(other) / 2, own.size())) {
                for (int slot = 0; slot < own.size(); slot++) {
                    long membership = cover.membershipOf(other, own.key(slot));
                    sum += membership < 0 ? 0 : rate(2 * membership);
                }
            } else {
                for (long at = shares.start(other), end = shares.end(other); at < end; at += 2) {
                    sum += rate(at);
                }
            }
            return (float) sum;
        }

        /** The shared community that adds most to the last pair's rate, or -1. */
        int strongest() {
            return strongest;
        }

        private double rate(long at) {
            double rate = own.sumOf(shares.get(at)) * shares.values().getFloat(at + 1);
            if (rate > most) {
                most = rate;
                strongest = shares.get(at);
            }
            return rate;
        }
    }
}
