package org.neo4jitem.store;

import static org.neo4jitem.cover.Hierarchy.NO_PARENT;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.kernel.CallerState;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** A stored result of any form and format, read for a detection to continue from. Reading it changes nothing. */
@Internal
public final class WarmStart {
    private static final String READING = "reading the stored result";

    private final Survey survey;
    private final StoredLevels stored;
    private final EarlierResult earlier;

    private WarmStart(Survey survey, StoredLevels stored, EarlierResult earlier) {
        this.survey = survey;
        this.stored = stored;
        this.earlier = earlier;
    }

    /**
     * Empty if there is nothing to continue: no node has a stored membership, or a fresh run or a clear was cut short.
     * Refuses a result without level 0. {@code origin} is that of today's graph and settings.
     */
    public static Optional<WarmStart> read(
            Caller caller, WriteSettings settings, LongArray nodeIds, Origin origin, Arena arena, Workers workers) {
        workers.monitor().phase(READING);
        boolean inCaller = CallerState.of(caller.transaction()) != CallerState.CLEAN;
        try (Batches batches = new Batches(caller, inCaller, 1, workers, READING, Batches.PATIENCE)) {
            Survey survey = new Survey(batches, settings.name(), arena, workers);
            if (survey.run()
                    .filter(run -> !run.isComplete() && !run.isContinuing())
                    .isPresent()) {
                return Optional.empty();
            }
            requireLevelZero(settings.name(), survey.lowestLevel());
            survey.readMarks(survey.recorded());
            survey.readRelationships(Places.of(settings).and(survey.recorded()));
            if (survey.forms().isEmpty()) {
                return Optional.empty();
            }
            StoredLevels stored = survey.fullest();
            stored.form().stored().locate(nodeIds, (int) nodeIds.length(), workers);
            return of(settings.name(), survey, stored, nodeIds, origin, arena, workers);
        }
    }

    public EarlierResult earlier() {
        return earlier;
    }

    public List<String> warnings() {
        return survey.run().filter(run -> !run.isComplete()).isPresent()
                ? List.of("The last warm start of this result was not written to its end, so this one began from a mix "
                        + "of that result and the one before. item.detect makes the stored result whole again.")
                : List.of();
    }

    /** The ids that storing the levels up to {@code highest} would give their communities, level after level. */
    public int[] idsOf(Hierarchy hierarchy, int highest, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            return new Succession(stored, new LevelRange(hierarchy, 0, highest), scratch, workers)
                    .ids(survey.idsInUse()::contains, survey.nextCommunityId());
        }
    }

    /** The community nodes and memberships as they were read, which saves the write from reading them again. */
    Optional<RelationshipForm> relationships() {
        return survey.relationships();
    }

    private static Optional<WarmStart> of(
            String name,
            Survey survey,
            StoredLevels stored,
            LongArray nodeIds,
            Origin origin,
            Arena arena,
            Workers workers) {
        Form form = stored.form();
        StoredCover cover = StoredCover.of(
                form.stored(),
                entry -> form.hasEnded(entry) ? -1 : form.stored().communityId(entry),
                (int) nodeIds.length(),
                arena,
                workers);
        IntLists memberships = cover.idsOfNode();
        if (memberships.totalSize() == 0) {
            return Optional.empty();
        }
        int[] all = cover.sizes().keySet().intStream().sorted().toArray();
        requireLevelZero(name, Arrays.stream(all).map(stored::level).min().orElseThrow());
        int[] ids = Arrays.stream(all).filter(id -> stored.level(id) == 0).toArray();

        Fingerprint fingerprint = new Fingerprint(origin.whole());
        IntLists numbered = number(memberships, numbersOf(ids), fingerprint, arena, workers);
        List<IntArray> parents = parents(stored, ids, fingerprint, arena);
        Optional<Bits> changed = survey.run()
                .filter(run -> !survey.isRenumbered())
                .flatMap(RunNode::digest)
                .flatMap(digest -> Digest.changed(digest, origin, nodeIds, memberships, arena, workers));
        memberships.close();
        boolean upToDate = survey.run()
                .filter(run -> run.isComplete() && run.hasFingerprint(fingerprint.value()))
                .isPresent();
        return Optional.of(
                new WarmStart(survey, stored, new EarlierResult(numbered, ids.length, parents, upToDate, changed)));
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

    private static void requireLevelZero(String name, int lowest) {
        if (lowest > 0) {
            throw new IllegalArgumentException("The result '" + name + "' was stored with level: " + lowest
                    + ", and warmStart needs the communities of level 0 to continue from. Nothing was changed. "
                    + "Remove warmStart, or store the result with level: 0 first; hierarchy: true keeps the levels "
                    + "above it too.");
        }
    }
}
