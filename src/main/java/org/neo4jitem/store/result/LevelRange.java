package org.neo4jitem.store.result;

import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Hierarchy;

/** Some levels of a hierarchy, with their communities numbered through from 0: first the lowest level's, then up. */
public final class LevelRange {
    private final Hierarchy hierarchy;
    private final int lowest;
    private final int highest;
    private final int[] starts;

    private record OneLevel(Cover only) implements Hierarchy {
        @Override
        public int levelCount() {
            return 1;
        }

        @Override
        public int communityCount(int level) {
            return only.communityCount();
        }

        @Override
        public int parent(int level, int community) {
            return NO_PARENT;
        }

        @Override
        public Cover cover(int level) {
            return only;
        }
    }

    public LevelRange(Hierarchy hierarchy, int lowest, int highest) {
        this.hierarchy = hierarchy;
        this.lowest = lowest;
        this.highest = highest;
        this.starts = new int[highest + 2];
        for (int level = 0; level <= highest; level++) {
            starts[level + 1] = starts[level] + hierarchy.communityCount(level);
        }
    }

    /** The hierarchy that has nothing above a cover. */
    public static Hierarchy flat(Cover cover) {
        return new OneLevel(cover);
    }

    public int lowest() {
        return lowest;
    }

    public int highest() {
        return highest;
    }

    public int communityCount() {
        return first(highest + 1);
    }

    /** The number of a level's first community. */
    public int first(int level) {
        return starts[level] - starts[lowest];
    }

    public Cover cover(int level) {
        return hierarchy.cover(level);
    }

    public int level(int community) {
        int level = lowest;
        while (community >= first(level + 1)) {
            level++;
        }
        return level;
    }

    public int size(int community) {
        int level = level(community);
        return cover(level).size(community - first(level));
    }

    /** {@link Hierarchy#NO_PARENT} in the highest of these levels. */
    public int parent(int community) {
        int level = level(community);
        return level == highest
                ? Hierarchy.NO_PARENT
                : first(level + 1) + hierarchy.parent(level, community - first(level));
    }
}
