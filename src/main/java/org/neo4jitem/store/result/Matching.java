package org.neo4jitem.store.result;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/** How the communities of a new result follow the stored ones: which ids they get, and whose members change. */
public final class Matching {
    private final StoredLevels stored;
    private final LevelRange levels;
    /** The lowest level that gets ids. */
    private final int first;

    private final Arena arena;
    private final Workers workers;
    private final List<StoredCover> continued = new ArrayList<>();

    /** The communities with other members than before, the new ones among them, and the counts for the summary. */
    public record Changes(Bits touched, long created, long changed, long deleted) {}

    /**
     * The stored memberships must have been located.
     *
     * @param warm whether the result continues the stored level 0. Its ids are then given out from that level up, so
     *     that they do not depend on which levels a call shows or stores.
     */
    public Matching(StoredLevels stored, LevelRange levels, boolean warm, Arena arena, Workers workers) {
        this.stored = stored;
        this.levels = levels;
        this.arena = arena;
        this.workers = workers;
        first = warm ? 0 : levels.lowest();
        for (int level = first; level <= levels.highest(); level++) {
            continued.add(stored.continuedBy(levels, level, !warm && first == levels.highest(), arena));
        }
    }

    /** An id for each community, and none twice. New ones get those from {@code firstNew} up that are not taken. */
    int[] ids(IntPredicate taken, long firstNew) {
        int[] all = new int[levels.communityCount()];
        IntSet given = new IntOpenHashSet();
        for (int level = first; level <= levels.highest(); level++) {
            int[] ids = CommunityIds.assign(
                    levels.cover(level), continued(level), taken.or(given::contains), firstNew, workers);
            if (level >= levels.lowest()) {
                System.arraycopy(ids, 0, all, levels.first(level), ids.length);
            }
            Arrays.stream(ids).forEach(given::add);
        }
        return all;
    }

    /** How many communities lie below those that get ids. */
    int communitiesBelow() {
        return levels.first(first) - levels.first(0);
    }

    public Changes changesTo(NumberedResult result) {
        Bits touched = new Bits(levels.communityCount(), arena);
        for (int level = levels.lowest(); level <= levels.highest(); level++) {
            findGainsAndSizes(result, level, touched);
        }
        findLosses(result, touched);
        long created = 0;
        long changed = 0;
        for (int community = 0; community < levels.communityCount(); community++) {
            if (!stored.sizes().containsKey(result.id(community))) {
                created++;
            } else if (touched.contains(community)) {
                changed++;
            }
        }
        return new Changes(touched, created, changed, stored.sizes().size() - (levels.communityCount() - created));
    }

    private StoredCover continued(int level) {
        return continued.get(level - first);
    }

    /** The size is all that shows a member that was deleted from the database. */
    private void findGainsAndSizes(NumberedResult result, int level, Bits touched) {
        Cover cover = levels.cover(level);
        IntLists idsOfNode = continued(level).idsOfNode();
        workers.forRanges(cover.communityCount(), (worker, from, to) -> {
            for (int community = from; community < to; community++) {
                int id = result.id(levels.first(level) + community);
                boolean same = stored.sizes().get(id) == cover.size(community);
                for (long at = cover.firstMember(community); same && at < cover.endMember(community); at++) {
                    same = idsOfNode.find(cover.node(at), id) >= 0;
                }
                if (!same) {
                    touched.addAtomically(levels.first(level) + community);
                }
            }
        });
    }

    /** Finds what the size does not count: memberships that users added, and ended ones that begin again. */
    private void findLosses(NumberedResult result, Bits touched) {
        StoredContent content = stored.content();
        workers.forRanges(content.stored().size(), (worker, from, to) -> {
            for (int entry = from; entry < to; entry++) {
                int community = result.communityWithMembers(content.stored().communityId(entry));
                boolean member = content.stored().membershipIn(result, entry) >= 0;
                if (community >= 0 && (member ? content.hasEnded(entry) : !content.isHeld(entry))) {
                    touched.addAtomically(community);
                }
            }
        });
    }
}
