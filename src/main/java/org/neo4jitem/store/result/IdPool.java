package org.neo4jitem.store.result;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The ids that new communities of a result can get.
 *
 * @param inUse by stored communities, with or without members
 * @param barred by a constraint, since nodes outside the result have them
 * @param next one more than the highest ever given
 * @param recycles whether freed ids are given again. As a rule they are not, so that an id never comes to mean another
 *     community; but labels are never freed, and have to be few.
 */
public record IdPool(IntPredicate inUse, IntPredicate barred, long next, boolean recycles, Optional<Plan> unfinished) {
    /** The ids that a write chose for the communities with a {@link NumberedResult#fingerprint}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Plan(long fingerprint, int[] ids) {}

    /** The ids that a write gives. After a failure, the same communities get the same again. */
    public int[] choose(Matching matching, LevelRange levels, long fingerprint) {
        return unfinished
                .filter(plan -> plan.fingerprint() == fingerprint && plan.ids().length == levels.communityCount())
                .map(Plan::ids)
                .filter(ids -> Arrays.stream(ids).noneMatch(barred))
                .orElseGet(() -> matching.ids(inUse.or(barred), firstNew(matching)));
    }

    /** Where the ids of a first write begin: after those of the levels below, which rows show too. */
    public static int firstOfAll(boolean recycles, int communitiesBelow) {
        return recycles ? 0 : communitiesBelow;
    }

    long firstNew(Matching matching) {
        return Math.max(recycles ? 0 : next, firstOfAll(recycles, matching.communitiesBelow()));
    }
}
