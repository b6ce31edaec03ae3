package org.neo4jitem.neo4j.store;

import static org.neo4jitem.cover.Hierarchy.NO_PARENT;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.cover.portrait.Captioner;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.Origin;

/** Hand-made levels for a {@link Club}: communities, and for each level below the top their parents. */
record Tree(int[][] communities, int[]... parents) {
    /** Stands for the graph and the settings. */
    static final Origin ORIGIN = new Origin(7, 0, node -> 0, true);

    static final WriteSettings ALL_LEVELS = allLevels("PART_OF");

    static WriteSettings allLevels(String parentType) {
        return new WriteSettings(
                "club",
                RELATIONSHIPS,
                "Community",
                "MEMBER_OF",
                "C",
                50,
                "p",
                6,
                true,
                parentType,
                CaptionKeys.DEFAULT);
    }

    WriteOutcome store(Club club, WriteSettings settings) {
        return store(club, settings, 0, false);
    }

    WriteOutcome store(Club club, WriteSettings settings, int level, boolean warm) {
        return club.committed(transaction -> club.open(transaction, settings, (store, ids, arena, workers) -> {
            Optional<WarmStart> start = warm
                    ? Optional.of(WarmStart.read(new Caller(club.given, transaction), settings, ids, arena, workers))
                    : Optional.empty();
            Hierarchy hierarchy = hierarchy(club.projected, arena, workers);
            return store.write(
                    new NewResult(
                            ids,
                            hierarchy,
                            level,
                            each -> naming(hierarchy.cover(each)),
                            Optional.of(ORIGIN),
                            warm,
                            "{}",
                            "{}"::equals),
                    start);
        }));
    }

    /** Later nodes lead, unless they are shared. */
    private static Captioner naming(Cover cover) {
        return Captioner.byScore(
                cover, member -> Math.pow(cover.strength(cover.membership(member)), 2) * (cover.node(member) + 1));
    }

    Hierarchy hierarchy(int nodeCount, Arena arena, Workers workers) {
        List<Cover> covers = new ArrayList<>(List.of(Club.cover(nodeCount, arena, workers, communities)));
        int[][] members = communities;
        for (int[] level : parents) {
            members = unions(members, level);
            covers.add(Club.cover(nodeCount, arena, workers, members));
        }
        return new Hierarchy() {
            @Override
            public int levelCount() {
                return covers.size();
            }

            @Override
            public int communityCount(int level) {
                return covers.get(level).communityCount();
            }

            @Override
            public int parent(int level, int community) {
                return level == parents.length ? NO_PARENT : parents[level][community];
            }

            @Override
            public Cover cover(int level) {
                return covers.get(level);
            }
        };
    }

    private static int[][] unions(int[][] children, int[] parents) {
        return IntStream.rangeClosed(0, Arrays.stream(parents).max().orElseThrow())
                .mapToObj(parent -> IntStream.range(0, children.length)
                        .filter(child -> parents[child] == parent)
                        .flatMap(child -> Arrays.stream(children[child]))
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
    }
}
