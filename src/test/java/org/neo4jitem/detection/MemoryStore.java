package org.neo4jitem.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.Digest;
import org.neo4jitem.store.result.IdPool;
import org.neo4jitem.store.result.LevelRange;
import org.neo4jitem.store.result.Matching;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.NumberedResult;
import org.neo4jitem.store.result.Origin;
import org.neo4jitem.store.result.StoredContent;
import org.neo4jitem.store.result.StoredLevels;
import org.neo4jitem.store.result.StoredMemberships;
import org.neo4jitem.store.result.StoredState;

/** What a database would hold of one result between two calls, for warm starts without one. */
record MemoryStore(
        Map<Integer, Community> communities,
        long nextId,
        String configuration,
        OptionalLong fingerprint,
        Optional<int[]> digest) {
    static final MemoryStore EMPTY = new MemoryStore(Map.of(), 0, "", OptionalLong.empty(), Optional.empty());

    /** @param parent its id, or -1 */
    record Community(int level, int parent, List<Long> members) {}

    StoredState read(LongArray nodeIds, Arena arena, Workers workers) {
        StoredMemberships memberships = new StoredMemberships(arena);
        communities.forEach((id, community) -> {
            if (community.level() == 0) {
                community.members().forEach(member -> memberships.add(member, id));
            }
        });
        memberships.locate(nodeIds, (int) nodeIds.length(), workers);
        IdPool ids = new IdPool(communities::containsKey, id -> false, nextId, false, Optional.empty());
        return new StoredState(
                "test",
                new StoredLevels(content(memberships), 0, workers),
                ids,
                false,
                !communities.isEmpty(),
                configuration,
                fingerprint,
                digest,
                List.of());
    }

    /** The store after a write of level 0, and with {@code hierarchy} of all. */
    MemoryStore with(NewResult found, boolean hierarchy, Arena arena, Workers workers) {
        LevelRange levels = new LevelRange(
                found.hierarchy(), 0, hierarchy ? found.hierarchy().levelCount() - 1 : 0);
        StoredState state = read(found.nodeIds(), arena, workers);
        int[] ids = state.ids().choose(new Matching(state.levels(), levels, found.warm(), arena, workers), levels, 0);
        NumberedResult result = new NumberedResult(found, levels, ids);
        Map<Integer, Community> written = new TreeMap<>();
        long next = nextId;
        for (int community = 0; community < ids.length; community++) {
            int level = levels.level(community);
            Cover cover = levels.cover(level);
            List<Long> members = new ArrayList<>();
            for (int node : cover.members().toArray(community - levels.first(level))) {
                members.add(result.nodeId(node));
            }
            written.put(ids[community], new Community(level, result.parentId(community), members));
            next = Math.max(next, ids[community] + 1L);
        }
        Origin origin = found.origin().orElseThrow();
        return new MemoryStore(
                written,
                next,
                found.configuration(),
                origin.fingerprint(result, workers),
                Optional.of(Digest.of(origin, result, workers)));
    }

    /** As after an import, when nothing tells what has changed. */
    MemoryStore withoutDigest() {
        return new MemoryStore(communities, nextId, configuration, OptionalLong.empty(), Optional.empty());
    }

    private StoredContent content(StoredMemberships memberships) {
        return new StoredContent() {
            @Override
            public StoredMemberships stored() {
                return memberships;
            }

            @Override
            public boolean describeTo(StoredLevels levels) {
                communities.forEach((id, community) -> {
                    levels.putSize(id, community.members().size());
                    levels.putPlace(id, community.level(), community.parent());
                });
                return true;
            }
        };
    }
}
