package org.neo4jitem.call.config;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherText;

/** A config as a run node has it: each value as Cypher text. A warm start compares today's with the stored one. */
public final class StoredConfig {
    private static final String UNSET = CypherText.literal(null);
    private static final StoredConfig DEFAULT = of(new Config(null, null));

    /** The keys of {@link WarmStartEffect#SEARCH} that have a fixed place in the {@link #settingsText}. */
    private static final Set<Key> PLACED =
            EnumSet.of(Key.REFINE, Key.OVERLAP_PENALTY, Key.MIN_COMMUNITY_SIZE, Key.MAX_COMMUNITY_SIZE);

    private final Map<Key, String> values;

    /** The penalty in effect, whether it was given or chosen. */
    private final String penalty;

    private StoredConfig(Map<Key, String> values, String penalty) {
        this.values = values;
        this.penalty = penalty;
    }

    public static StoredConfig of(Config config) {
        Map<Key, String> values = new EnumMap<>(Key.class);
        Map<String, @Nullable Object> map = config.toMap(config.settings().overlapPenalty());
        for (Key key : Key.values()) {
            // These may be large, and no run node has them.
            if (key != Key.PARAMS && key.kind() != Key.Kind.NODES) {
                values.put(key, CypherText.literal(map.get(key.text())));
            }
        }
        return new StoredConfig(values, values.getOrDefault(Key.OVERLAP_PENALTY, UNSET));
    }

    /**
     * Reads what {@link Config#toText} wrote. A missing key has its default, and an unknown one is skipped.
     *
     * @param wasHashed whether the stored result was made under a {@link #settingsText}, which alone tells a penalty
     *     that was given from one that was chosen
     */
    public static StoredConfig parse(String text, Predicate<String> wasHashed) {
        Map<Key, String> values = values(text);
        StoredConfig stored = new StoredConfig(values, values.getOrDefault(Key.OVERLAP_PENALTY, UNSET));
        if (!wasHashed.test(stored.settingsText())) {
            values.put(Key.OVERLAP_PENALTY, UNSET);
        }
        return stored;
    }

    /**
     * The text whose hash is stored with a result, and so part of the stored format. It holds keys without an effect
     * too, so two configs are compared with {@link #searchesLike} and not by this.
     */
    public String settingsText() {
        String given = value(Key.OVERLAP_PENALTY);
        String most = value(Key.MAX_COMMUNITY_SIZE);
        return "Settings[th=" + value(Key.TH)
                + ", expansion=" + value(Key.EXPANSION).replace("'", "").toUpperCase(Locale.ROOT)
                + ", refine=" + value(Key.REFINE)
                + ", overlapPenalty=OptionalDouble" + (given.equals(UNSET) ? ".empty" : "[" + given + "]")
                + ", minCommunitySize=" + value(Key.MIN_COMMUNITY_SIZE)
                + ", maxIterations=" + value(Key.MAX_ITERATIONS)
                + ", maxCommunitySize=" + (most.equals(UNSET) ? String.valueOf(Integer.MAX_VALUE) : most)
                + "]"
                + keys(WarmStartEffect.SEARCH)
                        .filter(key -> !PLACED.contains(key) && !value(key).equals(DEFAULT.value(key)))
                        .map(key -> " " + key.text() + "=" + value(key))
                        .sorted()
                        .collect(joining());
    }

    /** The same with countRepeats, for a graph on which that has no effect. */
    public StoredConfig countingRepeats() {
        Map<Key, String> changed = new EnumMap<>(values);
        changed.put(Key.COUNT_REPEATS, "true");
        return new StoredConfig(changed, penalty);
    }

    /** Whether a search that continues the stored result aims at what that one did. */
    public boolean searchesLike(StoredConfig stored) {
        return keys(WarmStartEffect.SEARCH).noneMatch(key -> differs(key, stored));
    }

    /** Whether both make the same graph of the same data. */
    public boolean readsLike(StoredConfig stored) {
        return keys(WarmStartEffect.GRAPH).noneMatch(key -> differs(key, stored));
    }

    /**
     * Names the keys by which a warm start would change or delete communities, whatever has become of the data.
     *
     * @param level the one that would be stored
     * @param upToDate whether the graph and the search have turned out the same, so that only the levels can differ
     */
    public Optional<String> warning(StoredConfig stored, String name, int level, boolean upToDate) {
        List<String> changes = new ArrayList<>();
        Stream.concat(keys(WarmStartEffect.SEARCH), keys(WarmStartEffect.GRAPH))
                // A warm start has no choice but to refine.
                .filter(key -> !upToDate && key != Key.REFINE && differs(key, stored))
                .forEach(key -> changes.add(change(key, stored.value(key), value(key))));
        if (level > 0) {
            changes.add(change(Key.LEVEL, "0", String.valueOf(level)));
        }
        if (stored.storesLevels() && !storesLevels()) {
            Key cause = differs(Key.HIERARCHY, stored) ? Key.HIERARCHY : Key.WRITE_AS;
            changes.add(change(cause, stored.value(cause), value(cause)));
        }
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                "This warm start's config differs from that of the stored result " + CypherText.literal(name) + ": "
                        + String.join("; ", changes)
                        + ". That alone can change or delete stored communities; to avoid it, pass the "
                        + "same values as before.");
    }

    /**
     * Whether two texts give each key the same value. A warm start may choose another penalty for the same
     * communities, and one that was given is part of the result's origin. So are repeats that were counted.
     */
    public static boolean agree(String text, String other, boolean warm) {
        Map<Key, String> values = values(text);
        Map<Key, String> others = values(other);
        return values.keySet().stream()
                .filter(key -> key != Key.COUNT_REPEATS && !(warm && key == Key.OVERLAP_PENALTY))
                .allMatch(key -> Objects.equals(values.get(key), others.get(key)));
    }

    private static Map<Key, String> values(String text) {
        Map<String, String> entries = CypherText.entries(text);
        Map<Key, String> values = new EnumMap<>(Key.class);
        for (Key key : Key.values()) {
            // The releases that did not have countRepeats counted repeats once.
            values.put(key, entries.getOrDefault(key.text(), key == Key.COUNT_REPEATS ? "false" : DEFAULT.value(key)));
        }
        return values;
    }

    private boolean differs(Key key, StoredConfig stored) {
        // A summary's configuration names the chosen penalty, and may be passed back.
        return !value(key).equals(stored.value(key)) && !(key == Key.OVERLAP_PENALTY && penalty.equals(stored.penalty));
    }

    public boolean storesLevels() {
        return value(Key.HIERARCHY).equals("true") && !differs(Key.WRITE_AS, DEFAULT);
    }

    private String value(Key key) {
        return values.getOrDefault(key, UNSET);
    }

    private static Stream<Key> keys(WarmStartEffect effect) {
        return Arrays.stream(Key.values()).filter(key -> WarmStartEffect.of(key) == effect);
    }

    private static String change(Key key, String before, String now) {
        return key.text() + " was " + (before.equals(UNSET) ? "not set" : before) + " and is now "
                + (now.equals(UNSET) ? "not set" : now);
    }
}
