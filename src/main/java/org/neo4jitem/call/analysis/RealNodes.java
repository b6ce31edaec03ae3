package org.neo4jitem.call.analysis;

import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Hierarchy;

/** Levels as the database knows them: without the value nodes, which have no id and are members of nothing. */
record RealNodes(Hierarchy whole, int count) implements Hierarchy {
    @Override
    public int levelCount() {
        return whole.levelCount();
    }

    @Override
    public int communityCount(int level) {
        return whole.communityCount(level);
    }

    @Override
    public int parent(int level, int community) {
        return whole.parent(level, community);
    }

    @Override
    public Cover cover(int level) {
        return whole.cover(level).ofFirst(count);
    }
}
