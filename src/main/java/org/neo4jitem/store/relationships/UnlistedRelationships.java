package org.neo4jitem.store.relationships;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.result.MembershipProperty;
import org.neo4jitem.store.result.NumberedResult;

/**
 * Tells the plugin's membership relationships from a user's where no {@link Ledger} lists them: in formats 1 to 3, and
 * without a run node. The next write lists those that are claimed here.
 *
 * <p>The plugin writes only to live communities of the lowest stored level, and from format 3 on always with {@code
 * links}. A community has no more such relationships than its {@code size}. If it has, a user has added one, and none
 * is claimed until a new result shows which. During an unfinished write, sizes and levels prove nothing.
 */
final class UnlistedRelationships {
    private final StoredRelationships stored;
    private final StoredCommunities communities;
    private final boolean unfinished;
    private final boolean needsLinks;
    private final int lowestLevel;
    private final Arena arena;
    private final Workers workers;

    UnlistedRelationships(StoredRelationships stored, Optional<RunRecord> run, Arena arena, Workers workers) {
        this.stored = stored;
        this.communities = stored.communities();
        this.unfinished = run.isPresent() && !run.get().isComplete();
        // An unfinished write may have been on its way from format 2 to 3, and without a run node either is possible.
        this.needsLinks = !stored.isOlder()
                && (run.filter(RunRecord::isComplete).isPresent()
                        || IntStream.range(0, stored.size())
                                        .filter(this::hasLinks)
                                        .count()
                                > stored.size() / 2);
        this.lowestLevel = IntStream.range(0, communities.count())
                .filter(communities::isDescribed)
                .map(communities::level)
                .min()
                .orElse(0);
        this.arena = arena;
        this.workers = workers;
    }

    /** Claims the relationships of each community that has no more of them than its size. */
    void claim() {
        IntArray counts = countByCommunity(this::looksOwn);
        StoppableLoops.forEach(stored.size(), workers, entry -> {
            int index = stored.communityIndex(entry);
            stored.claim(entry, looksOwn(entry) && (unfinished || counts.get(index) <= communities.size(index)));
        });
    }

    /** Also claims those that a result would write just so, where they make up their community's size exactly. */
    void claimRepeatedBy(NumberedResult result) {
        IntPredicate repeated = entry -> !stored.isClaimed(entry) && looksOwn(entry) && isIn(result, entry);
        IntArray counts = countByCommunity(repeated);
        StoppableLoops.forEach(stored.size(), workers, entry -> {
            int index = stored.communityIndex(entry);
            if (repeated.test(entry) && counts.get(index) == communities.size(index)) {
                stored.claim(entry, true);
            }
        });
    }

    private boolean isIn(NumberedResult result, int entry) {
        long membership = stored.stored().membershipIn(result, entry);
        return membership >= 0
                && Math.abs(stored.strength(entry) - result.cover().strength(membership)) <= result.margin();
    }

    private boolean looksOwn(int entry) {
        int index = stored.communityIndex(entry);
        return !stored.isFormerMember(entry)
                && (!needsLinks || hasLinks(entry))
                && (unfinished || communities.level(index) <= lowestLevel);
    }

    private boolean hasLinks(int entry) {
        return stored.code(MembershipProperty.LINKS, entry) != MembershipProperty.NONE;
    }

    private IntArray countByCommunity(IntPredicate counted) {
        IntArray counts = arena.ints(communities.count());
        StoppableLoops.forEach(stored.size(), workers, entry -> {
            int index = stored.communityIndex(entry);
            counts.set(index, counts.get(index) + (counted.test(entry) ? 1 : 0));
        });
        return counts;
    }
}
