package org.neo4jitem.store.result;

import static org.neo4jitem.cover.Hierarchy.NO_PARENT;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;

/**
 * What a name has stored, as a warm start finds it.
 *
 * @param levels of the fullest place, with its memberships located in today's graph
 * @param withLevelsAbove whether a write would store the levels above the lowest too
 * @param isContinuable false if there is nothing, or if a fresh run or a clear was cut short
 * @param configuration the text of the config that it was stored with
 * @param fingerprint the {@link Fingerprint} of a complete result
 * @param digest the table of a {@link Digest}, if it can be trusted
 * @param warnings what was odd about it
 */
public record StoredState(
        String name,
        StoredLevels levels,
        IdPool ids,
        boolean withLevelsAbove,
        boolean isContinuable,
        String configuration,
        OptionalLong fingerprint,
        Optional<int[]> digest,
        List<String> warnings) {

    /** Whether it is known to have been made under the settings with this {@link Origin#ofSettings hash}. */
    public boolean hasSettings(long hash) {
        return digest.filter(table -> Digest.hasSettings(table, hash)).isPresent();
    }

    /** What a detection can continue from, if any node has a membership. Refuses a result without level 0. */
    public Optional<EarlierResult> earlier(
            LongArray nodeIds, Origin origin, boolean withLevels, Arena arena, Workers workers) {
        StoredContent content = levels.content();
        StoredCover cover = StoredCover.of(
                content.stored(),
                entry -> content.hasEnded(entry) ? -1 : content.stored().communityId(entry),
                (int) nodeIds.length(),
                arena,
                workers);
        IntLists memberships = cover.idsOfNode();
        if (memberships.totalSize() == 0) {
            return Optional.empty();
        }
        int[] all = cover.sizes().keySet().intStream().sorted().toArray();
        requireLevelZero(name, Arrays.stream(all).map(levels::level).min().orElseThrow());
        int[] lowest = Arrays.stream(all).filter(id -> levels.level(id) == 0).toArray();

        Fingerprint today = new Fingerprint(origin.whole());
        IntLists numbered = number(memberships, numbersOf(lowest), today, arena, workers);
        List<IntArray> parents = parents(levels, lowest, today, arena);
        Optional<Bits> changed =
                digest.flatMap(table -> Digest.changed(table, origin, nodeIds, memberships, arena, workers));
        memberships.close();
        boolean upToDate = fingerprint.equals(OptionalLong.of(today.value()));
        return Optional.of(new EarlierResult(numbered, lowest.length, parents, withLevels, upToDate, changed));
    }

    /**
     * The ids of the levels from {@code lowest} to {@code highest} at least, level after level. Those that a write
     * would store get the ids that it would give.
     */
    public int[] idsOf(
            LongArray nodeIds,
            Hierarchy hierarchy,
            int lowest,
            int highest,
            boolean warm,
            Arena arena,
            Workers workers) {
        try (Arena scratch = arena.child()) {
            LevelRange written =
                    new LevelRange(hierarchy, lowest, withLevelsAbove ? hierarchy.levelCount() - 1 : lowest);
            int[] given = ids.choose(
                    new Matching(levels, written, warm, scratch, workers),
                    written,
                    NumberedResult.fingerprint(nodeIds, written, workers));
            if (highest <= written.highest()) {
                return given;
            }
            LevelRange shown = new LevelRange(hierarchy, lowest, highest);
            Matching matching = new Matching(levels, shown, warm, scratch, workers);
            IntPredicate taken = ids.inUse().or(ids.barred());
            int[] all = matching.ids(taken, ids.firstNew(matching));
            if (!Arrays.equals(all, 0, given.length, given, 0, given.length)) {
                all = matching.ids(taken.or(new IntOpenHashSet(given)::contains), ids.firstNew(matching));
                System.arraycopy(given, 0, all, 0, given.length);
            }
            return all;
        }
    }

    /** Leaves out what users have attached to a higher level as if it were a membership. */
    private static IntLists number(
            IntLists idsOfNode, Int2IntMap numbers, Fingerprint fingerprint, Arena arena, Workers workers) {
        LongArray starts = arena.longs(idsOfNode.count() + 1L);
        IntArray values = arena.ints(idsOfNode.totalSize());
        StoppableLoops.forEach(idsOfNode.count(), workers, node -> {
            long end = starts.get(node);
            for (long at = idsOfNode.start(node); at < idsOfNode.end(node); at++) {
                int number = numbers.get(idsOfNode.get(at));
                if (number >= 0) {
                    values.set(end++, number);
                    fingerprint.addMembership(node, idsOfNode.get(at));
                }
            }
            starts.set(node + 1L, end);
        });
        return new IntLists(starts, values);
    }

    private static List<IntArray> parents(StoredLevels stored, int[] lowest, Fingerprint fingerprint, Arena arena) {
        List<IntArray> parents = new ArrayList<>();
        int[] ids = lowest;
        while (true) {
            int[] above = Arrays.stream(ids)
                    .map(stored::parent)
                    .filter(id -> id != NO_PARENT)
                    .sorted()
                    .distinct()
                    .toArray();
            if (above.length == 0) {
                return parents;
            }
            Int2IntMap numbers = numbersOf(above);
            IntArray level = arena.ints(ids.length);
            for (int community = 0; community < ids.length; community++) {
                level.set(community, numbers.get(stored.parent(ids[community])));
                fingerprint.addParent(ids[community], stored.parent(ids[community]));
            }
            parents.add(level);
            ids = above;
        }
    }

    /** Each id's position, and -1 for any other. */
    private static Int2IntMap numbersOf(int[] ids) {
        Int2IntMap numbers = new Int2IntOpenHashMap(ids.length);
        numbers.defaultReturnValue(NO_PARENT);
        for (int number = 0; number < ids.length; number++) {
            numbers.put(ids[number], number);
        }
        return numbers;
    }

    public static void requireLevelZero(String name, int lowest) {
        if (lowest > 0) {
            throw new IllegalArgumentException("The result '" + name + "' was stored with level: " + lowest
                    + ", and warmStart needs the communities of level 0 to continue from. Nothing was changed. "
                    + "Remove warmStart, or store the result with level: 0 first; hierarchy: true keeps the levels "
                    + "above it too.");
        }
    }
}
