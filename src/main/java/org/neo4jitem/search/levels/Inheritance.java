package org.neo4jitem.search.levels;

import java.util.Optional;
import java.util.stream.IntStream;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Blocks;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.model.Objective;

/**
 * Keeps the levels of an earlier result. A community stays under the parent that most of its members had, and a new one
 * goes to the parent that it is most tied to. A level is grouped afresh only when that is clearly better.
 *
 * <p>Under a size limit, level 1 may be there for the communities that were divided, and not for its evidence. So it
 * stays while a parent is over the limit, and it also takes the parts of a community that has outgrown the limit since.
 */
public final class Inheritance implements Ascent.Guide {
    /** A fresh grouping must have this many times the evidence. Two runs on one graph differ by less. */
    private static final double CLEARLY_BETTER = 1.25;

    private static final int NONE = Partition.NONE;

    private final EarlierResult earlier;
    private final Graph graph;
    private final Members counted;
    private final int maxSize;
    private final boolean limitIsNew;

    public Inheritance(EarlierResult earlier, Graph graph, Members counted, int maxSize, Arena arena) {
        this.counted = counted;
        this.earlier = earlier;
        this.graph = graph;
        this.maxSize = maxSize;
        try (Arena scratch = arena.child()) {
            limitIsNew = maxSize < graph.nodeCount()
                    && exceedsLimit(sizes(earlier.memberships(), earlier.communityCount(), counted, scratch));
        }
    }

    /** The evidence could say otherwise even now, since the communities of non-members are not stored. */
    @Override
    public boolean isTop(int level) {
        return earlier.upToDate()
                && (level > 0 || earlier.withLevels())
                && level == earlier.parents().size();
    }

    @Override
    public boolean addsLevelForDivided() {
        return limitIsNew;
    }

    @Override
    public Optional<Partition> groups(int level, Network links, IntLists members, Arena arena, Workers workers) {
        if (level >= earlier.parents().size()) {
            return Optional.empty();
        }
        IntArray earlierParents = earlier.parents().get(level);
        int limit = 0;
        for (long community = 0; community < earlierParents.length(); community++) {
            limit = Math.max(limit, earlierParents.get(community) + 1);
        }
        IntArray labels = inherited(level, members, arena, workers);
        boolean isComplete = IntStream.range(0, members.count()).allMatch(community -> labels.get(community) != NONE);
        if (earlier.upToDate() && isComplete) {
            return Optional.of(Partition.ofLabels(labels, limit, arena));
        }
        Blocks fresh = Blocks.of(links, arena, workers);
        int labelLimit = limit + fresh.partition().count();
        groupOrphans(fresh.partition(), labels, limit, arena);
        adoptOrphans(links.links(), labels, labelLimit, arena);
        Partition groups = Partition.ofLabels(labels, labelLimit, arena);
        Blocks kept = Blocks.given(links, groups, arena, workers);
        if (fresh.evidence() > CLEARLY_BETTER * Math.max(0, kept.evidence())
                && !holdsDivided(level, limit, arena, workers)) {
            return Optional.of(fresh.partition());
        }
        return Optional.of(ConnectedGroups.of(groups, kept.partition(), members, graph, arena, workers));
    }

    private boolean holdsDivided(int level, int parentCount, Arena arena, Workers workers) {
        if (level > 0 || maxSize >= graph.nodeCount()) {
            return false;
        }
        try (Arena scratch = arena.child()) {
            IntLists parents =
                    Ascent.lift(earlier.memberships(), earlier.parents().subList(0, 1), scratch, workers);
            return exceedsLimit(sizes(parents, parentCount, counted, scratch));
        }
    }

    private boolean exceedsLimit(IntArray sizes) {
        return IntStream.range(0, (int) sizes.length()).anyMatch(community -> sizes.get(community) > maxSize);
    }

    private static IntArray sizes(IntLists memberships, long communityCount, Members counted, Arena arena) {
        IntArray sizes = arena.ints(communityCount);
        for (int node = 0; node < memberships.count(); node++) {
            for (long at = memberships.start(node); counted.contains(node) && at < memberships.end(node); at++) {
                sizes.add(memberships.get(at), 1);
            }
        }
        return sizes;
    }

    /** For each community the parent of the earlier one that it is most like, or {@code NONE}. */
    private IntArray inherited(int level, IntLists members, Arena arena, Workers workers) {
        IntArray earlierParents = earlier.parents().get(level);
        IntArray labels = arena.unclearedInts(members.count());
        try (Arena scratch = arena.child()) {
            IntLists before =
                    Ascent.lift(earlier.memberships(), earlier.parents().subList(0, level), scratch, workers);
            IntArray sizes = sizes(before, earlierParents.length(), Members.ALL, scratch);
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots((int) sizes.length(), scratch));
            workers.forRanges(members.count(), (worker, from, to) -> {
                for (int community = from; community < to; community++) {
                    int match = mostAlike(community, members, before, sizes, tallies.get(worker));
                    labels.set(community, match == NONE ? NONE : earlierParents.get(match));
                }
            });
        }
        return labels;
    }

    private static int mostAlike(int community, IntLists members, IntLists before, IntArray sizes, Slots shared) {
        // A hub's many communities are only checked for, not read through for each of them.
        for (int pass = 0; pass < 2; pass++) {
            for (long member = members.start(community), last = members.end(community); member < last; member++) {
                int node = members.get(member);
                boolean isHub = before.size(node) > Objective.MAX_MEMBERSHIPS;
                for (long at = before.start(node), end = before.end(node); pass == 0 && !isHub && at < end; at++) {
                    shared.add(before.get(at), 1);
                }
                for (int slot = 0; pass == 1 && isHub && slot < shared.size(); slot++) {
                    shared.addAt(slot, before.find(node, shared.key(slot)) >= 0 ? 1 : 0);
                }
            }
        }
        int best = NONE;
        double bestLikeness = 0;
        for (int slot = 0; slot < shared.size(); slot++) {
            double likeness = shared.sum(slot) / ((double) members.size(community) + sizes.get(shared.key(slot)));
            if (likeness > bestLikeness) {
                best = shared.key(slot);
                bestLikeness = likeness;
            }
        }
        shared.clear();
        return best;
    }

    /** A fresh group of nothing but new communities becomes a parent, whose label is {@code limit} or more. */
    private static void groupOrphans(Partition fresh, IntArray labels, int limit, Arena arena) {
        Bits hasOld = new Bits(fresh.count(), arena);
        for (int community = 0; community < labels.length(); community++) {
            if (labels.get(community) != NONE) {
                hasOld.add(fresh.of(community));
            }
        }
        for (int community = 0; community < labels.length(); community++) {
            if (!hasOld.contains(fresh.of(community))) {
                labels.set(community, limit + fresh.of(community));
            }
        }
    }

    private static void adoptOrphans(IntLists links, IntArray labels, int limit, Arena arena) {
        Slots ties = new Slots(limit, arena);
        for (int community = 0; community < links.count(); community++) {
            for (long at = links.start(community), end = links.end(community);
                    labels.get(community) == NONE && at < end;
                    at += 2) {
                if (labels.get(links.get(at)) != NONE) {
                    ties.add(labels.get(links.get(at)), links.values().getFloat(at + 1));
                }
            }
            if (ties.size() > 0) {
                labels.set(community, ties.heaviest());
                ties.clear();
            }
        }
    }
}
