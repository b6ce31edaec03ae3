package org.neo4jitem.refinement;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.model.CommunityTable;

/**
 * What holds a search back when it continues from communities that users already rely on. A node whose edges have not
 * changed is reluctant to move, and nothing is looked at again unless a changed node has a part in it.
 */
final class Restraint {
    static final Restraint NONE = new Restraint(null, 0, 0, Integer.MAX_VALUE);

    /** What a changed node must gain, in nats, for an earlier membership that it makes or ends: odds of 20 to 1. */
    private static final double CHANGED_INERTIA = 3;
    /**
     * That fades with this power of the share of nodes that are as they were, since the earlier result's claim does.
     */
    private static final double FADING = 3;
    /** The same for any other node. It follows its community, or a neighbour that it hangs from, and little else. */
    private static final double UNCHANGED_INERTIA = 10;
    /** A group has changed as a whole when this share of its nodes has, and two at least, as an edge has two ends. */
    private static final double CHANGED_SHARE = 0.25;

    private final @Nullable Bits changed;
    private final double changedInertia;
    private final int earlierLimit;
    private final int maxSize;

    private Restraint(@Nullable Bits changed, double changedInertia, int earlierLimit, int maxSize) {
        this.changed = changed;
        this.changedInertia = changedInertia;
        this.earlierLimit = earlierLimit;
        this.maxSize = maxSize;
    }

    /**
     * @param changed the nodes whose edges have changed, if that is known; the search adds to them
     * @param earlierLimit the earlier communities are numbered below this
     * @param maxSize no community is let grow larger
     */
    static Restraint after(Optional<Bits> changed, int nodeCount, int earlierLimit, int maxSize) {
        long count = changed.map(nodes ->
                        IntStream.range(0, nodeCount).filter(nodes::contains).count())
                .orElse(0L);
        double inertia = CHANGED_INERTIA * Math.pow(1 - (double) count / nodeCount, FADING);
        return new Restraint(changed.orElse(null), inertia, earlierLimit, maxSize);
    }

    int earlierLimit() {
        return earlierLimit;
    }

    boolean hasChanged(int node) {
        return changed == null || changed.contains(node);
    }

    /** A node that was regrouped is free to follow that up. */
    void release(int node) {
        if (changed != null) {
            changed.add(node);
        }
    }

    double inertia(int node) {
        return hasChanged(node) ? changedInertia : UNCHANGED_INERTIA;
    }

    /** Whether an edge may have changed among a node and its neighbours. */
    boolean hasChangedAround(int node, Graph graph) {
        int count = hasChanged(node) ? 1 : 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); count < 2 && arc < end; arc++) {
            count += hasChanged(graph.neighbour(arc)) ? 1 : 0;
        }
        return count == 2;
    }

    /** Whether a community is new, or has a member that has changed. */
    boolean mayRethink(IntLists members, int community) {
        boolean any = community >= earlierLimit;
        for (long at = members.start(community), end = members.end(community); !any && at < end; at++) {
            any = hasChanged(members.get(at));
        }
        return any;
    }

    /** What is added to a node's score for being in a community with this many others. */
    double ofMembership(double inertia, int community, int others, boolean present) {
        if (this == NONE) {
            return 0;
        }
        double held = community < earlierLimit ? inertia : 0;
        if (present) {
            return held;
        }
        return others < maxSize ? -held : Double.NEGATIVE_INFINITY;
    }

    /** What a proposal must be worth. */
    double toll(Proposal proposal, CommunityTable communities) {
        boolean grows = proposal.host() != Region.NONE || proposal.partCount() == 1;
        long hostSize = proposal.host() == Region.NONE ? 0 : communities.size(proposal.host());
        if (grows && hostSize + proposal.nodeCount() > maxSize) {
            return Double.POSITIVE_INFINITY;
        }
        int moved = proposal.ended() == Region.NONE ? proposal.nodeCount() : earlierSize(proposal.ended(), communities);
        int count = 0;
        for (int index = 0; index < proposal.nodeCount(); index++) {
            count += hasChanged(proposal.node(index)) ? 1 : 0;
        }
        boolean whole = count == proposal.nodeCount() || (count > 1 && count >= CHANGED_SHARE * proposal.nodeCount());
        return moved * (whole ? changedInertia : UNCHANGED_INERTIA);
    }

    private int earlierSize(int community, CommunityTable communities) {
        return community < earlierLimit ? communities.size(community) : 0;
    }
}
