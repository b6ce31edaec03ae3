package org.neo4jitem.store;

import static org.neo4jitem.cover.Hierarchy.NO_PARENT;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** The communities that one place holds, by id: their sizes, levels and parents, whatever the form. */
final class StoredLevels {
    private final Form form;
    private final Workers workers;
    private final Int2IntOpenHashMap sizes = new Int2IntOpenHashMap();
    private final Int2IntOpenHashMap levels = new Int2IntOpenHashMap();
    private final Int2IntOpenHashMap parents = new Int2IntOpenHashMap();

    /** {@code lowest} is the level of the communities that do not tell their own. */
    StoredLevels(Form form, int lowest, Workers workers) {
        this.form = form;
        this.workers = workers;
        levels.defaultReturnValue(lowest);
        parents.defaultReturnValue(NO_PARENT);
        if (form instanceof RelationshipForm relationships) {
            CommunityNodes nodes = relationships.communities();
            StoppableLoops.forEach(nodes.count(), workers, index -> add(nodes, index));
        } else {
            StoredMemberships stored = form.stored();
            StoppableLoops.forEach(stored.size(), workers, entry -> sizes.addTo(stored.communityId(entry), 1));
        }
    }

    Form form() {
        return form;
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

    /** The members of the level that a level of a new result continues: the same, or the only one if both have one. */
    StoredCover continuedBy(LevelRange next, int level, Arena arena) {
        StoredMemberships stored = form.stored();
        boolean onlyOne = next.lowest() == next.highest() && parents.isEmpty();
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

    private void add(CommunityNodes nodes, int index) {
        if (nodes.size(index) != 0) {
            sizes.put(nodes.id(index), nodes.size(index));
        }
        if (nodes.isDescribed(index)) {
            levels.put(nodes.id(index), nodes.level(index));
            int parent = nodes.indexOf(nodes.parentId(index));
            if (parent >= 0 && nodes.level(parent) == nodes.level(index) + 1) {
                parents.put(nodes.id(index), nodes.id(parent));
            }
        }
    }
}
