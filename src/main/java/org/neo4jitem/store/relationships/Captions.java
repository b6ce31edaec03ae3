package org.neo4jitem.store.relationships;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.portrait.Captioner;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.result.LevelRange;
import org.neo4jitem.store.result.NumberedResult;

/** The captions of a result's communities, from the names that the database has for their nodes. For any thread. */
public final class Captions {

    private final NumberedResult result;
    private final int lowest;
    private final List<Captioner> namings;
    private final CaptionKeys keys;
    private volatile boolean sought;
    private volatile boolean found;

    /** Reads the name of a node, which is null if it has none or is gone. */
    public interface Names {
        @Nullable
        String of(long nodeId, CaptionKeys keys);
    }

    /** Uses the call's workers, unless the form has no captions. */
    public Captions(NumberedResult result, WriteSettings settings) {
        this.result = result;
        this.keys = settings.captionKeys();
        lowest = result.levels().lowest();
        namings = settings.writeAs() != WriteAs.RELATIONSHIPS
                ? List.of()
                : IntStream.rangeClosed(lowest, result.levels().highest())
                        .mapToObj(result.details()::naming)
                        .toList();
    }

    /** Null if there is no name to show. */
    @Nullable
    public String of(Names source, int community) {
        LevelRange levels = result.levels();
        int level = levels.level(community);
        sought = true;
        return namings.get(level - lowest).caption(community - levels.first(level), node -> {
            String name = source.of(result.nodeId(node), keys);
            if (name != null) {
                found = true;
            }
            return name;
        });
    }

    /** The value that a community grew from, or null. */
    public @Nullable Object seedValue(int community) {
        int level = result.levels().level(community);
        return namings.get(level - lowest).seedValue(community - result.levels().first(level));
    }

    /** Whether captions were asked for, and no node had a name to show. */
    public boolean foundNoName() {
        return sought && !found;
    }
}
