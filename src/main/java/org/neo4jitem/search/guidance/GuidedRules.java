package org.neo4jitem.search.guidance;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.model.CommunityTable;
import org.neo4jitem.search.rules.Change;
import org.neo4jitem.search.rules.Rules;

/** Adds a user's {@link Guidance} to other rules. */
final class GuidedRules implements Rules {
    /**
     * What being known is worth, in nats. The finish puts back a member that leaves, but its neighbours do not follow.
     */
    private static final double KNOWN = 10;

    /** Two communities are halves of one if they are linked at this share of the looser one's own density. */
    private static final double ALIKE = 0.5;

    private final Rules rules;
    private final Guidance guidance;
    private final IntLists start;

    /** For each community those that its members may not join, ascending, or else both would grow into the same. */
    private final IntLists twins;

    GuidedRules(Rules rules, Guidance guidance, Graph graph, IntLists start, Arena arena, Workers workers) {
        this.rules = rules;
        this.guidance = guidance;
        this.start = start;
        twins = twins(graph, arena, workers);
    }

    private IntLists twins(Graph graph, Arena arena, Workers workers) {
        int count = guidance.count().orElse(0);
        try (Arena scratch = arena.child()) {
            IntArray homes = scratch.unclearedInts(graph.nodeCount());
            DoubleArray volumes = scratch.doubles(count);
            for (int node = 0; node < graph.nodeCount(); node++) {
                homes.set(node, home(node));
                if (home(node) != Partition.NONE) {
                    volumes.add(home(node), graph.volume(node));
                }
            }
            IntLists members = new Partition(homes, count).members(scratch, workers);
            DoubleArray own = scratch.doubles(count);
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(count, scratch));
            IntLists densities = ListBuilder.build(count, scratch, workers, (worker, community, out) -> {
                Slots sums = tallies.get(worker);
                for (long at = members.start(community); at < members.end(community); at++) {
                    for (long arc = graph.firstArc(members.get(at)), end = graph.endArc(members.get(at));
                            arc < end;
                            arc++) {
                        int other = homes.get(graph.neighbour(arc));
                        if (other != Partition.NONE) {
                            sums.add(other, graph.weight(arc) / (volumes.get(community) * volumes.get(other)));
                        }
                    }
                }
                own.set(community, sums.sumOf(community));
                Network.appendLinks(sums, out);
            });
            return ListBuilder.build(count, arena, workers, (worker, community, out) -> {
                long first = out.size();
                for (long at = densities.start(community); at < densities.end(community); at += 2) {
                    int other = densities.get(at);
                    if (other != community
                            && densities.values().getFloat(at + 1)
                                    >= ALIKE * Math.min(own.get(community), own.get(other))) {
                        out.add(other);
                    }
                }
                out.values().sort(first, out.size());
            });
        }
    }

    private int home(int node) {
        return regroups() || start.size(node) != 1 ? Partition.NONE : start.first(node);
    }

    @Override
    public double ofMembership(int node, int community, int others, boolean present) {
        if (community < guidance.groupCount() && guidance.known().find(node, community) >= 0) {
            return KNOWN;
        }
        if (!present && home(node) != Partition.NONE && twins.find(home(node), community) >= 0) {
            return Double.NEGATIVE_INFINITY;
        }
        boolean needed = present
                && community < fixedCount()
                && community >= guidance.groupCount()
                && others < guidance.limits().least();
        return (needed ? KNOWN : 0) + rules.ofMembership(node, community, others, present);
    }

    @Override
    public double toll(Change change, CommunityTable communities) {
        boolean endsFixed = change.ended() != Change.NONE && change.ended() < fixedCount();
        return endsFixed || !regroups() ? Double.POSITIVE_INFINITY : rules.toll(change, communities);
    }

    @Override
    public boolean allowsSize(int community, long size) {
        return (regroups() || community != Change.NONE) && rules.allowsSize(community, size);
    }

    @Override
    public int fixedCount() {
        return guidance.fixedCount();
    }

    @Override
    public boolean regroups() {
        return guidance.count().isEmpty();
    }

    @Override
    public boolean places(int node) {
        return !regroups() || rules.places(node);
    }

    @Override
    public boolean isOpen(int node) {
        return rules.isOpen(node);
    }

    @Override
    public void open(int node) {
        rules.open(node);
    }

    @Override
    public boolean keeps(int community) {
        return rules.keeps(community);
    }
}
