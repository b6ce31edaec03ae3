package org.neo4jitem.refinement;

import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * The changes that no single node can make: merging, dissolving and splitting communities. All are judged in parallel
 * on the same state, and applied in a fixed order.
 */
final class Restructuring {
    private static final int NONE = MergeSearch.NONE;
    private static final int MIN_SIZE = 3;
    /** A sound community is judged again after this many joins and leaves for each member. */
    private static final double CHANGE_TO_JUDGE_ANEW = 0.1;
    /** A community takes in others until it has grown this much; then it is judged anew. */
    private static final double MAX_GROWTH = 1.5;

    private final Mixture mixture;
    private final Sweeps sweeps;
    private final PerWorker<NodeSearch> nodeSearches;
    private final PerWorker<MergeSearch> mergeSearches;
    /** For each community, 1 plus its count of changes when it was last found sound; 0 before that. */
    private final IntArray soundAt;

    private final Arena arena;
    private final Workers workers;

    Restructuring(Mixture mixture, Sweeps sweeps, PerWorker<NodeSearch> nodeSearches, Arena arena, Workers workers) {
        this.mixture = mixture;
        this.sweeps = sweeps;
        this.nodeSearches = nodeSearches;
        this.arena = arena;
        this.workers = workers;
        mergeSearches = new PerWorker<>(workers, () -> new MergeSearch(mixture, arena));
        soundAt = arena.ints(0);
    }

    /** Has the next call look at all communities, and not only at those that changed. */
    void doubtAll() {
        soundAt.clear();
    }

    /** Merges and dissolves communities, and returns how many are gone. */
    int consolidate(Prior prior) {
        try (Arena scratch = arena.child()) {
            IntLists members = mixture.members(scratch, workers);
            soundAt.resize(members.count());
            IntArray partners = scratch.ints(members.count());
            DoubleArray gains = scratch.doubles(members.count());
            workers.forRanges(members.count(), (worker, from, to) -> {
                for (int community = from; community < to; community++) {
                    if (members.size(community) > 0 && hasChanged(community)) {
                        judge(worker, community, members, prior, partners, gains);
                    }
                }
            });
            int gone = apply(members, partners, gains, scratch);
            mixture.sets().compact(scratch, workers);
            return gone;
        }
    }

    /** Splits communities in two, and returns how many. */
    int split(Prior prior) {
        try (Arena scratch = arena.child()) {
            IntLists members = mixture.members(scratch, workers);
            PerWorker<SplitSearch> searches =
                    new PerWorker<>(workers, () -> new SplitSearch(mixture, scratch, workers));
            IntLists halves = ListBuilder.build(
                    members.count(),
                    scratch,
                    workers,
                    (worker, community, out) -> searches.get(worker).appendHalf(community, members, prior, out));
            int count = 0;
            for (int community = 0; community < halves.count(); community++) {
                count += halves.size(community) > 0 ? 1 : 0;
            }
            int next = mixture.addCommunities(count);
            for (int community = 0; community < halves.count(); community++) {
                if (halves.size(community) > 0) {
                    splitOff(halves, community, next++);
                }
            }
            return count;
        }
    }

    private boolean hasChanged(int community) {
        int changes = mixture.changeCount(community) + 1 - soundAt.get(community);
        return soundAt.get(community) == 0 || changes > CHANGE_TO_JUDGE_ANEW * mixture.size(community);
    }

    private void judge(int worker, int community, IntLists members, Prior prior, IntArray partners, DoubleArray gains) {
        workers.check();
        double gain = 0;
        int partner = NONE;
        boolean anchored = mixture.anchors().isAnchored(community);
        if (!anchored && members.size(community) < MIN_SIZE) {
            gain = prior.communityCost();
        } else if (!anchored) {
            partner = mergeSearches.get(worker).partner(community, members);
            gain = partner == NONE ? 0 : mergeSearches.get(worker).gain(community, partner, members, prior);
            if (gain <= 0) {
                partner = NONE;
                gain = shortfall(nodeSearches.get(worker), community, members, prior);
            }
        }
        partners.set(community, partner);
        gains.set(community, gain);
        if (gain <= 0) {
            soundAt.set(community, mixture.changeCount(community) + 1);
        }
    }

    /** How far a community is from earning its cost. A sound one gets there with its first few members. */
    private static double shortfall(NodeSearch search, int community, IntLists members, Prior prior) {
        double missing = prior.communityCost();
        for (long at = members.start(community), end = members.end(community); at < end && missing > 0; at++) {
            missing -= search.earning(members.get(at), community, prior);
        }
        return missing;
    }

    private int apply(IntLists members, IntArray partners, DoubleArray gains, Arena scratch) {
        IntVector order = new IntVector(scratch);
        for (int community = 0; community < members.count(); community++) {
            if (gains.get(community) > 0) {
                order.add(community);
            }
        }
        order.values().sort(0, order.size(), (a, b) -> Double.compare(gains.get(b), gains.get(a)));
        Bits changed = new Bits(members.count(), scratch);
        Bits moved = new Bits(mixture.graph().nodeCount(), scratch);
        int count = 0;
        for (int i = 0; i < order.size(); i++) {
            int community = order.get(i);
            int partner = partners.get(community);
            // A judgement stands only while what it rested on is unchanged. The others are made again next time.
            boolean stands = partner == NONE
                    ? !mostlyIn(members, community, moved)
                    : mixture.size(partner) > 0 && mixture.size(partner) < MAX_GROWTH * members.size(partner);
            if (stands && !changed.contains(community)) {
                moveAll(members, community, partner);
                changed.add(community);
                changed.add(partner == NONE ? community : partner);
                for (long at = members.start(community), end = members.end(community); at < end; at++) {
                    moved.add(members.get(at));
                }
                count++;
            }
        }
        return count;
    }

    private static boolean mostlyIn(IntLists members, int community, Bits nodes) {
        long count = 0;
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            count += nodes.bit(members.get(at));
        }
        return 2 * count > members.size(community);
    }

    private void splitOff(IntLists halves, int community, int destination) {
        workers.check();
        for (long at = halves.start(community), end = halves.end(community); at < end; at++) {
            boolean inBoth = halves.get(at) < 0;
            sweeps.move(inBoth ? ~halves.get(at) : halves.get(at), inBoth ? NONE : community, destination);
        }
    }

    private void moveAll(IntLists nodes, int community, int destination) {
        workers.check();
        for (int i = 0; i < nodes.size(community); i++) {
            mixture.prefetchMembers(nodes, community, i);
            sweeps.move(nodes.get(nodes.start(community) + i), community, destination);
        }
    }
}
