package org.neo4jitem.cover;

/**
 * Levels of communities. Level 0 is the finest, and each community above it is the union of one or more of the level
 * below. A level's communities are numbered as in its cover.
 */
public interface Hierarchy {
    /** The parent of a community of the top level. */
    int NO_PARENT = -1;

    /** At least 1. */
    int levelCount();

    int communityCount(int level);

    /** The community of the next level that holds this one. */
    int parent(int level, int community);

    /** A level's members and their strengths. The first call for a level may take a pass over the graph. */
    Cover cover(int level);
}
