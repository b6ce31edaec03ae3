package org.neo4jitem.analysis;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** The ids that rows show: counted through the levels from 0 or, after a warm start, as they would be stored. */
@Internal
public final class CommunityNumbers {
    private final Hierarchy hierarchy;
    private final int[] firstOfLevel;
    private final IntUnaryOperator ids;

    /** For the levels up to {@code highest}. */
    public CommunityNumbers(Analysis analysis, int highest, Arena arena, Workers workers) {
        hierarchy = analysis.storedLevels();
        firstOfLevel = IntStream.rangeClosed(0, highest + 1)
                .map(level ->
                        IntStream.range(0, level).map(hierarchy::communityCount).sum())
                .toArray();
        if (analysis.warm()) {
            int[] stored = analysis.input().stored().orElseThrow().idsOf(hierarchy, highest, arena, workers);
            ids = number -> stored[number];
        } else {
            ids = IntUnaryOperator.identity();
        }
    }

    /** How many communities lie below a level. */
    public int first(int level) {
        return firstOfLevel[level];
    }

    /** The level of the community that is so far from the first of level 0. */
    public int levelAt(int position) {
        int level = 0;
        while (position >= firstOfLevel[level + 1]) {
            level++;
        }
        return level;
    }

    /** The id of the community of a level that holds one of level 0. */
    public long idOfAncestor(int level, int finest) {
        int community = finest;
        for (int below = 0; below < level; below++) {
            community = hierarchy.parent(below, community);
        }
        return id(level, community);
    }

    public long id(int level, int community) {
        return ids.applyAsInt(firstOfLevel[level] + community);
    }
}
