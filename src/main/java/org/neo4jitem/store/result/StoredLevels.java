package org.neo4jitem.store.result;

import static org.neo4jitem.cover.Hierarchy.NO_PARENT;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;

/** The communities that one place holds, by id: their sizes, levels and parents, whatever the form. */
public final class StoredLevels {
    private final StoredContent content;
    private final Workers workers;
    private final Int2IntOpenHashMap sizes = new Int2IntOpenHashMap();
    private final Int2IntOpenHashMap levels = new Int2IntOpenHashMap();
    private final Int2IntOpenHashMap parents = new Int2IntOpenHashMap();

    /** {@code lowest} is the level of the communities that do not tell their own. */
    public StoredLevels(StoredContent content, int lowest, Workers workers) {
        this.content = content;
        this.workers = workers;
        levels.defaultReturnValue(lowest);
        parents.defaultReturnValue(NO_PARENT);
        if (!content.describeTo(this)) {
            StoredMemberships stored = content.stored();
            StoppableLoops.forEach(stored.size(), workers, entry -> sizes.addTo(stored.communityId(entry), 1));
        }
    }

    /** Takes in the size that a community was written with. One that is gone has none. */
    public void putSize(int id, int size) {
        sizes.put(id, size);
    }

    /** Takes in a community's level, and its parent's id or {@code NO_PARENT}. */
    public void putPlace(int id, int level, int parentId) {
        levels.put(id, level);
        if (parentId != NO_PARENT) {
            parents.put(id, parentId);
        }
    }

    public StoredContent content() {
        return content;
    }

    /** The size that each community was written with. Those that are gone are left out. */
    Int2IntMap sizes() {
        return sizes;
    }

    int level(int id) {
        return levels.get(id);
    }

    int parent(int id) {
        return parents.get(id);
    }

    /**
     * The members of the level that a level of a new result continues: the same, or the only one if that is {@code
     * alone} too.
     */
    StoredCover continuedBy(LevelRange next, int level, boolean alone, Arena arena) {
        StoredMemberships stored = content.stored();
        boolean onlyOne = alone && parents.isEmpty();
        return StoredCover.of(
                stored,
                onlyOne ? stored::communityId : entry -> ancestor(stored.communityId(entry), level),
                next.cover(level).nodeCount(),
                arena,
                workers);
    }

    private int ancestor(int id, int level) {
        int ancestor = id;
        for (int below = level(id); below < level && ancestor != NO_PARENT; below++) {
            ancestor = parent(ancestor);
        }
        return level(id) <= level ? ancestor : NO_PARENT;
    }
}
