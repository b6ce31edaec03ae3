package org.neo4jitem.search.rules;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.search.model.CommunityTable;
import org.neo4jitem.search.model.Objective;

/**
 * The rules of a search that continues from communities that users already rely on. A node whose edges have not changed
 * is reluctant to move, and nothing is looked at again unless a changed node has a part in it.
 */
public final class Restraint implements Rules {
    /** What a changed node must gain, in nats, for an earlier membership that it makes or ends: odds of 20 to 1. */
    private static final double CHANGED_INERTIA = 3;

    /** The same for any other node. It follows its community, or a neighbour that it hangs from, and little else. */
    private static final double UNCHANGED_INERTIA = 10;

    /** A group has changed as a whole when this share of its nodes has, and two at least, as an edge has two ends. */
    private static final double CHANGED_SHARE = 0.25;

    private final IntLists earlier;
    private final int earlierLimit;
    private final @Nullable Bits changed;
    private final double changedInertia;
    private final Members counted;
    private final int maxSize;
    private final boolean dropsSmall;

    /** For each earlier community, its nodes that count toward no size. */
    private final IntArray uncounted;

    /** {@code changed} has the nodes whose edges have changed, if that is known. The search adds to them. */
    public Restraint(Memberships cover, Optional<Bits> changed, SizeLimits limits, Arena arena) {
        earlier = cover.ofNodes();
        earlierLimit = cover.communityLimit();
        counted = limits.counted();
        dropsSmall = limits.least() > Objective.LEAST_SIZE || !counted.areAll();
        uncounted = arena.ints(counted.areAll() ? 0 : earlierLimit);
        for (int node = 0; node < earlier.count() && !counted.areAll(); node++) {
            for (long at = earlier.start(node); at < earlier.end(node) && !counted.contains(node); at++) {
                uncounted.add(earlier.get(at), 1);
            }
        }
        this.changed = changed.orElse(null);
        maxSize = limits.most();
        long count = changed.map(nodes -> IntStream.range(0, earlier.count())
                        .filter(nodes::contains)
                        .count())
                .orElse(0L);
        changedInertia = inertia(count, earlier.count());
    }

    /** The earlier result's claim on some nodes fades with the chance that a triangle among them is untouched. */
    private static double inertia(long changedCount, long nodeCount) {
        return CHANGED_INERTIA * Math.pow(1 - (double) changedCount / nodeCount, Objective.LEAST_SIZE);
    }

    @Override
    public boolean isOpen(int node) {
        return changed == null || changed.contains(node);
    }

    @Override
    public void open(int node) {
        if (changed != null) {
            changed.add(node);
        }
    }

    @Override
    public double ofMembership(int node, int community, int others, boolean present) {
        double held = !keeps(community) ? 0 : isOpen(node) ? changedInertia : UNCHANGED_INERTIA;
        if (present) {
            return held;
        }
        return (!counted.contains(node) || allowsSize(community, others + 1L)) && places(node)
                ? -held
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double toll(Change change, CommunityTable communities) {
        boolean grows = change.host() != Change.NONE || change.partCount() == 1;
        long hostSize = change.host() == Change.NONE ? 0 : communities.size(change.host());
        long joining = IntStream.range(0, change.nodeCount())
                .map(change::node)
                .filter(counted::contains)
                .count();
        if (grows && !allowsSize(change.host(), hostSize + joining)) {
            return Double.POSITIVE_INFINITY;
        }
        int open = 0;
        int placed = 0;
        for (int index = 0; index < change.nodeCount(); index++) {
            open += isOpen(change.node(index)) ? 1 : 0;
            placed += Integer.signum(earlier.size(change.node(index)));
        }
        boolean whole = open == change.nodeCount() || (open > 1 && open >= CHANGED_SHARE * change.nodeCount());
        int moved = change.ended() == Change.NONE ? placed : keeps(change.ended()) ? change.nodeCount() : 0;
        // A community can have changed all through in a graph that is otherwise the same.
        double own = change.partCount() > 1 ? inertia(open, change.nodeCount()) : changedInertia;
        return moved * (whole ? Math.min(own, changedInertia) : UNCHANGED_INERTIA);
    }

    @Override
    public boolean allowsSize(int community, long size) {
        return size - (community >= 0 && community < uncounted.length() ? uncounted.get(community) : 0) <= maxSize;
    }

    @Override
    public boolean keeps(int community) {
        return community < earlierLimit;
    }

    /**
     * A node that the limit on small sizes left out stays out, until its edges change or it has a part in a new
     * community.
     */
    @Override
    public boolean places(int node) {
        return !dropsSmall || isOpen(node) || earlier.size(node) > 0;
    }
}
