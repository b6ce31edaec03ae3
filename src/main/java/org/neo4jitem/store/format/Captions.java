package org.neo4jitem.store.format;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.result.LevelRange;
import org.neo4jitem.result.NumberedResult;

/**
 * Names communities after their most characteristic members: those with many edges, nearly all of them inside. Ranking
 * by the edges inside alone would put the same hubs in every caption. For any thread.
 */
@Internal
public final class Captions {
    private static final List<String> USUAL_KEYS = List.of("name", "title");
    private static final int NAMES = 3;
    // Some members may lack a name, but a graph without any should not cost a read for each membership.
    private static final int CANDIDATES = 2 * NAMES;
    private static final int LONGEST_NAME = 60;

    private final NumberedResult result;
    private final IntToDoubleFunction volumes;
    private final String[] keys;
    private volatile boolean sought;
    private volatile boolean found;

    /** Reads some properties of a member; none if it is gone. */
    @Internal
    public interface Names {
        Map<String, Object> of(long nodeId, String[] keys);
    }

    public Captions(NumberedResult result, IntToDoubleFunction volumes, @Nullable String key) {
        this.result = result;
        this.volumes = volumes;
        this.keys = keys(key).toArray(String[]::new);
    }

    /** The properties that may name a member, given the config's captionProperty. */
    public static List<String> keys(@Nullable String key) {
        return key == null ? USUAL_KEYS : List.of(key);
    }

    /** Null if the community's leading members have no names. */
    @Nullable
    public String of(Names source, int community) {
        Set<String> names = new LinkedHashSet<>();
        IntArrayList leaders = leaders(community);
        for (int i = 0; i < leaders.size() && names.size() < NAMES; i++) {
            addName(source.of(result.nodeId(leaders.getInt(i)), keys), names);
        }
        sought = true;
        if (names.isEmpty()) {
            return null;
        }
        found = true;
        return String.join(", ", names);
    }

    /** Whether captions were asked for, and none had a name to show. */
    public boolean foundNoName() {
        return sought && !found;
    }

    private IntArrayList leaders(int community) {
        LevelRange levels = result.levels();
        int level = levels.level(community);
        Cover cover = levels.cover(level);
        int inLevel = community - levels.first(level);
        IntArrayList leaders = new IntArrayList(CANDIDATES + 1);
        double[] scores = new double[CANDIDATES + 1];
        for (long member = cover.firstMember(inLevel); member < cover.endMember(inLevel); member++) {
            double strength = cover.strength(cover.membership(member));
            double score = strength * strength * volumes.applyAsDouble(cover.node(member));
            int place = leaders.size();
            for (; place > 0 && scores[place - 1] < score; place--) {
                scores[place] = scores[place - 1];
            }
            scores[place] = score;
            leaders.add(place, cover.node(member));
            leaders.size(Math.min(leaders.size(), CANDIDATES));
        }
        return leaders;
    }

    private void addName(Map<String, Object> properties, Set<String> names) {
        for (String key : keys) {
            Object value = properties.get(key);
            String name = value == null || value.getClass().isArray() || value instanceof List
                    ? ""
                    : value.toString().strip();
            if (!name.isEmpty()) {
                boolean fits = name.codePointCount(0, name.length()) <= LONGEST_NAME;
                names.add(fits ? name : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME)) + "...");
                return;
            }
        }
    }
}
