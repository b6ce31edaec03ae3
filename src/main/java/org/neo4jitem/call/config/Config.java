package org.neo4jitem.call.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.detection.Settings.Expansion;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.WriteSettings;

/** A config map, checked whole by every procedure, whether or not that procedure uses all of it. */
public final class Config {
    /** More threads than this cost memory and gain nothing, but one map may serve servers of several sizes. */
    private static final int MAX_CONCURRENCY = Math.max(32, processors());

    private static final String AUTO = "auto";

    private static final Settings DEFAULT = Settings.DEFAULT;

    private final Settings settings;
    private final int level;
    private final int maxNodes;
    private final boolean warmStart;
    private final int askedConcurrency;
    private final @Nullable String weightProperty;
    private final Map<String, @Nullable Object> parameters;
    private final @Nullable String name;
    private final WriteSettings writing;
    private final PredictionKeys prediction;
    private final boolean usuallyCountsRepeats;
    private final GraphOptions givenOptions;
    private final GraphOptions graphOptions;

    /** Reads a map, in which a missing name falls back to the default. */
    public Config(@Nullable Map<String, ? extends @Nullable Object> map, @Nullable String defaultName) {
        this(map, defaultName, false);
    }

    /** The same for a graph from a query, whose rows often repeat a pair only because several paths lead to it. */
    public static Config ofQuery(@Nullable Map<String, ? extends @Nullable Object> map, @Nullable String defaultName) {
        return new Config(map, defaultName, true);
    }

    private Config(
            @Nullable Map<String, ? extends @Nullable Object> map, @Nullable String defaultName, boolean queried) {
        GivenValues given = new GivenValues(map == null ? Map.of() : map);
        settings = readSettings(given);
        level = given.wholeNumber(Key.LEVEL, 0, 0, Integer.MAX_VALUE);
        maxNodes = given.wholeNumber(
                Key.MAX_NODES, LocalKeys.DEFAULT_MAX_NODES, Objective.LEAST_SIZE, LocalKeys.MOST_NODES);
        warmStart = given.flag(Key.WARM_START, false);
        askedConcurrency = given.wholeNumber(Key.CONCURRENCY, processors(), 1, Integer.MAX_VALUE);
        weightProperty = given.optionalName(Key.RELATIONSHIP_WEIGHT_PROPERTY);
        parameters = Collections.unmodifiableMap(given.map(Key.PARAMS));
        name = given.has(Key.NAME) ? given.optionalName(Key.NAME) : defaultName;
        writing = WriteKeys.read(given, name);
        prediction = PredictionKeys.read(given);
        usuallyCountsRepeats = settings.refine() && !queried;
        givenOptions = GraphKeys.read(given, usuallyCountsRepeats);
        graphOptions = settings.refine()
                ? givenOptions
                : GraphKeys.withoutRefinement(givenOptions, whatStopsRefinement(given));
        if (warmStart && !settings.refine()) {
            throw new IllegalArgumentException("The config key 'warmStart' continues the refinement, which "
                    + whatStopsRefinement(given) + " turns off: the paper's algorithm can only start from its own"
                    + " seeds. Remove warmStart, or set refine: true.");
        }
        if (warmStart && name == null) {
            throw new IllegalArgumentException("The config key 'warmStart' needs the name of the stored result to"
                    + " start from. Add one, as in {name: 'co-actors'}.");
        }
    }

    public static int processors() {
        return Runtime.getRuntime().availableProcessors();
    }

    public Settings settings() {
        return settings;
    }

    /** The level that was asked for, which may be past the top. */
    public int level() {
        return level;
    }

    /** The most nodes that {@code item.around} reads for a source. */
    public int maxNodes() {
        return maxNodes;
    }

    public boolean warmStart() {
        return warmStart;
    }

    public PredictionKeys prediction() {
        return prediction;
    }

    /** How to read the graph. */
    public GraphOptions graphOptions() {
        return graphOptions;
    }

    /** Whether the levels above {@link #level} are wanted too. */
    public boolean hierarchy() {
        return writing.hierarchy();
    }

    public CaptionKeys captionKeys() {
        return writing.captionKeys();
    }

    public int concurrency() {
        return Math.min(askedConcurrency, MAX_CONCURRENCY);
    }

    public @Nullable String weightProperty() {
        return weightProperty;
    }

    public Map<String, @Nullable Object> parameters() {
        return parameters;
    }

    public @Nullable String name() {
        return name;
    }

    public WriteSettings writeSettings() {
        if (name == null) {
            throw new IllegalArgumentException("The config key 'name' is required here: a rerun and item.clear find the"
                    + " stored result by it. Add one, as in {name: 'co-actors'}.");
        }
        return writing;
    }

    /** Sentences on the values that do not take effect as given, on a graph that was read with or without weights. */
    public List<String> warnings(boolean weighted) {
        List<String> warnings = new ArrayList<>();
        if (weighted && givenOptions.countRepeats() != usuallyCountsRepeats) {
            warnings.add("countRepeats has no effect with weights, which always add up; remove it.");
        }
        if (askedConcurrency > MAX_CONCURRENCY) {
            warnings.add("The concurrency was lowered from " + askedConcurrency + " to " + MAX_CONCURRENCY
                    + "; leave it out to use this server's " + processors() + " processors.");
        }
        if (settings.expansion() == Expansion.CONDUCTANCE
                && !settings.refine()
                && settings.maxIterations() != DEFAULT.maxIterations()) {
            warnings.add("maxIterations has no effect with expansion: 'conductance'; remove one of them.");
        }
        warnings.addAll(WriteKeys.warnings(writing));
        return warnings;
    }

    /** Every key with the value in effect. Passed back as the config, it gives the same communities. */
    public Map<String, @Nullable Object> toMap(OptionalDouble chosenPenalty) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (Key key : Key.values()) {
            map.put(key.text(), value(key, chosenPenalty));
        }
        return map;
    }

    /**
     * One line for the run node. It omits the parameters, which may be large or private, and warmStart, maxNodes and
     * the keys of prediction, which are no reason to write.
     */
    public String toText(OptionalDouble chosenPenalty) {
        Map<String, @Nullable Object> map = toMap(chosenPenalty);
        List.of(
                        Key.PARAMS,
                        Key.WARM_START,
                        Key.MAX_NODES,
                        Key.TOP_K,
                        Key.SOURCE_NODES,
                        Key.TARGET_NODES,
                        Key.PREDICT_TYPE)
                .forEach(key -> map.remove(key.text()));
        return CypherText.literal(map);
    }

    private @Nullable Object value(Key key, OptionalDouble chosenPenalty) {
        return switch (key) {
            case TH -> settings.th();
            case REFINE -> settings.refine();
            case EXPANSION -> GivenValues.text(settings.expansion());
            case OVERLAP_PENALTY -> chosenPenalty.isPresent() ? chosenPenalty.getAsDouble() : null;
            case MIN_COMMUNITY_SIZE -> (long) settings.minCommunitySize();
            case MAX_ITERATIONS -> (long) settings.maxIterations();
            case RELATIONSHIP_WEIGHT_PROPERTY -> weightProperty;
            case CONCURRENCY -> (long) concurrency();
            case PARAMS -> parameters;
            case NAME -> name;
            case WRITE_AS -> GivenValues.text(writing.writeAs());
            case COMMUNITY_LABEL -> writing.communityLabel();
            case MEMBERSHIP_TYPE -> writing.membershipType();
            case LABEL_PREFIX -> writing.labelPrefix();
            case MAX_LABELS -> (long) writing.maxLabels();
            case WRITE_PROPERTY -> writing.writeProperty();
            case BATCH_SIZE -> (long) writing.batchSize();
            case MAX_COMMUNITY_SIZE ->
                settings.maxCommunitySize() == Integer.MAX_VALUE ? null : Long.valueOf(settings.maxCommunitySize());
            case LEVEL -> (long) level;
            case WARM_START -> warmStart;
            case HIERARCHY -> writing.hierarchy();
            case PARENT_TYPE -> writing.parentType();
            case CAPTION_PROPERTY -> WriteKeys.captionProperty(writing);
            case MAX_NODES -> (long) maxNodes;
            case TOP_K -> (long) prediction.topK();
            case SOURCE_NODES -> prediction.sourceNodes();
            case TARGET_NODES -> prediction.targetNodes();
            case PREDICT_TYPE -> prediction.type();
            case TYPE_WEIGHTS -> GraphKeys.typeWeights(givenOptions);
            case NODE_PROPERTIES -> GraphKeys.unlessEmpty(givenOptions.nodeProperties());
            case NUMERIC_PROPERTIES -> GraphKeys.unlessEmpty(givenOptions.numericProperties());
            case DESCRIBE_PROPERTIES -> GraphKeys.unlessEmpty(givenOptions.describeProperties());
            case MEMBER_LABELS -> GraphKeys.memberLabels(givenOptions);
            case DIRECTED -> GraphKeys.directed(givenOptions);
            case COMMUNITY_COUNT -> settings.broad() ? AUTO : givenCount();
            case SEED_PROPERTY -> givenOptions.seedProperty();
            case COUNT_REPEATS -> givenOptions.countRepeats();
            case SEEDED_ONLY -> settings.seededOnly();
        };
    }

    private @Nullable Long givenCount() {
        return settings.communityCount().isPresent()
                ? Long.valueOf(settings.communityCount().getAsInt())
                : null;
    }

    private static Settings.Builder readCount(GivenValues given) {
        if (!given.has(Key.COMMUNITY_COUNT)) {
            return Settings.builder();
        }
        if (given.any(Key.COMMUNITY_COUNT) instanceof String text && text.equalsIgnoreCase(AUTO)) {
            return Settings.builder().autoCommunityCount();
        }
        double count = given.number(
                Key.COMMUNITY_COUNT,
                1,
                value -> value >= 1 && value <= Integer.MAX_VALUE && value == Math.rint(value),
                "'auto' or a whole number from 1 to " + Integer.MAX_VALUE);
        return Settings.builder().communityCount(OptionalInt.of((int) count));
    }

    private static Settings readSettings(GivenValues given) {
        Expansion expansion = given.choice(Key.EXPANSION, DEFAULT.expansion());
        boolean refine = given.flag(Key.REFINE, expansion == Expansion.EM);
        OptionalDouble penalty = given.has(Key.OVERLAP_PENALTY)
                ? OptionalDouble.of(given.number(
                        Key.OVERLAP_PENALTY, 0, value -> value >= 0 && value <= 100, "a number from 0 to 100"))
                : OptionalDouble.empty();
        for (Key key : List.of(Key.OVERLAP_PENALTY, Key.COMMUNITY_COUNT, Key.SEED_PROPERTY)) {
            if (given.has(key) && !refine) {
                throw new IllegalArgumentException("The config key '" + key.text() + "' tunes the refinement, which "
                        + whatStopsRefinement(given) + " turns off. Remove " + key.text() + ", or set refine: true.");
            }
        }
        int least = given.wholeNumber(Key.MIN_COMMUNITY_SIZE, DEFAULT.minCommunitySize(), 1, Integer.MAX_VALUE);
        int most = given.wholeNumber(Key.MAX_COMMUNITY_SIZE, DEFAULT.maxCommunitySize(), 1, Integer.MAX_VALUE);
        if (most < least) {
            throw new IllegalArgumentException("maxCommunitySize is " + most + ", but minCommunitySize is " + least
                    + ", so no community could have a size that fits both. Raise the first, or lower the second.");
        }
        return readCount(given)
                .th(given.number(Key.TH, DEFAULT.th(), value -> value >= 0 && value <= 1, "a number from 0 to 1"))
                .expansion(expansion)
                .refine(refine)
                .overlapPenalty(penalty)
                .minCommunitySize(least)
                .maxCommunitySize(most)
                .seededOnly(readSeededOnly(given))
                .maxIterations(given.wholeNumber(Key.MAX_ITERATIONS, DEFAULT.maxIterations(), 1, Integer.MAX_VALUE))
                .build();
    }

    private static boolean readSeededOnly(GivenValues given) {
        boolean only = given.flag(Key.SEEDED_ONLY, false);
        if (only && !given.has(Key.SEED_PROPERTY)) {
            throw new IllegalArgumentException(
                    "The config key 'seededOnly' needs a seedProperty, which holds the known groups."
                            + " Add one, as in {seedProperty: 'team'}, or remove seededOnly.");
        }
        return only;
    }

    private static String whatStopsRefinement(GivenValues given) {
        return given.has(Key.REFINE) ? "refine: false" : "expansion: 'conductance'";
    }
}
