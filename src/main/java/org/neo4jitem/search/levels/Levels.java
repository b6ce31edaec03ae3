package org.neo4jitem.search.levels;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.search.clustering.Partition;

/**
 * The levels of a run. Those above 0 are found when one is first asked for or they are counted, and a level's members
 * when they are. Either takes the run's workers, so ask from the thread that started it.
 */
public final class Levels implements Hierarchy {
    private final Supplier<List<Partition>> ascent;
    private final Function<List<Partition>, Explanation> explainer;
    private final Map<Integer, Explanation> explanations = new HashMap<>();
    private @Nullable List<Partition> parents;

    /**
     * @param ascent gives one partition of each level below the top
     * @param explainer explains the level that some of those lead to
     */
    Levels(Explanation lowest, Supplier<List<Partition>> ascent, Function<List<Partition>, Explanation> explainer) {
        this.ascent = ascent;
        this.explainer = explainer;
        explanations.put(0, lowest);
    }

    @Override
    public int levelCount() {
        return parents().size() + 1;
    }

    @Override
    public int communityCount(int level) {
        return level == 0 ? cover(0).communityCount() : parents().get(level - 1).count();
    }

    @Override
    public int parent(int level, int community) {
        return level == parents().size() ? NO_PARENT : parents().get(level).of(community);
    }

    @Override
    public Cover cover(int level) {
        return explanation(level).cover();
    }

    public Explanation explanation(int level) {
        if (level < 0 || nearest(level) < level) {
            throw new IllegalArgumentException(
                    "There is no level " + level + "; the top is " + parents().size() + ".");
        }
        return explanations.computeIfAbsent(
                level, above -> explainer.apply(parents().subList(0, above)));
    }

    /** This level, or the top if there is no such level. For 0 no other is looked for. */
    public int nearest(int level) {
        return level == 0 ? 0 : Math.min(level, parents().size());
    }

    private List<Partition> parents() {
        if (parents == null) {
            parents = List.copyOf(ascent.get());
        }
        return parents;
    }
}
