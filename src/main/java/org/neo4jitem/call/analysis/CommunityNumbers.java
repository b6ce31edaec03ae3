package org.neo4jitem.call.analysis;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.result.IdPool;
import org.neo4jitem.store.result.StoredState;

/** The ids that rows show: counted through the levels from 0 or, with {@code warmStart}, as a write would give them. */
public final class CommunityNumbers {
    private final Hierarchy hierarchy;
    private final int[] firstOfLevel;
    private final IntUnaryOperator ids;

    /** For the levels from the analysis's up to {@code highest}. */
    public CommunityNumbers(Analysis analysis, int highest, Arena arena, Workers workers) {
        hierarchy = analysis.storedLevels();
        firstOfLevel = IntStream.rangeClosed(0, highest + 1)
                .map(level ->
                        IntStream.range(0, level).map(hierarchy::communityCount).sum())
                .toArray();
        int below = firstOfLevel[analysis.level()];
        Optional<StoredState> stored = analysis.input().stored();
        if (stored.isPresent()) {
            int[] given = stored.get()
                    .idsOf(
                            analysis.projection().nodeIds(),
                            hierarchy,
                            analysis.level(),
                            highest,
                            analysis.warm(),
                            arena,
                            workers);
            ids = number -> given[number - below];
        } else {
            Config config = analysis.config();
            boolean asLabels = config.name() != null && config.writeSettings().writeAs() == WriteAs.LABELS;
            int first = IdPool.firstOfAll(asLabels, below);
            ids = number -> first + number - below;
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
