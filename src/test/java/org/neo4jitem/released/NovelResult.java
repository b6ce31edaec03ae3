package org.neo4jitem.released;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

/** The results in a release's {@link Release#novel novel}. {@link NovelHistory} tells how they came about. */
public enum NovelResult {
    /** Stored by a cold start, and never continued. */
    COLD(Map.of("communityLabel", "Cold")),
    TREE(Map.of("hierarchy", true, "maxCommunitySize", 10, "relationshipWeightProperty", "weight")),
    LABELS(Map.of("writeAs", "labels")),
    /** With every setting of the detection off its default. */
    TUNED(Map.of(
            "writeAs",
            "property",
            "th",
            0.5,
            "expansion",
            "conductance",
            "refine",
            true,
            "overlapPenalty",
            1.5,
            "minCommunitySize",
            4,
            "maxIterations",
            1)),
    /** The only one on two relationship types, which 0.2.0 merged. */
    TWO_TYPES(Map.of("writeAs", "property", "writeProperty", "mergedIds")),
    UNFINISHED_WARM_START(Map.of("hierarchy", true, "communityLabel", "Group", "batchSize", 2)),
    PUBLISHED_TREE(Map.of("refine", false, "hierarchy", true, "parentType", "INSIDE", "captionProperty", "name")),
    UPPER_LEVEL(Map.of("refine", false, "level", 1, "communityLabel", "Upper")),
    UPPER_LABELS(Map.of("refine", false, "level", 1, "writeAs", "labels", "labelPrefix", "Upper_")),
    /** From 0.3.0, whose memberships have a {@code role} beside their {@code links}. */
    DIRECTED(Map.of("directed", true, "communityLabel", "Directed")),
    /** From 0.3.0, with a {@code seedValue} on some community nodes. */
    SEEDED(Map.of("seedProperty", "side", "communityLabel", "Seeded"));

    /** The complete ones that a warm start can continue. */
    public static final List<NovelResult> REFINED = List.of(COLD, TREE, LABELS, TUNED, TWO_TYPES, DIRECTED, SEEDED);

    /** These are of the extras, among whom the paper's algorithm finds levels too. */
    public static final List<NovelResult> UNREFINED = List.of(PUBLISHED_TREE, UPPER_LEVEL, UPPER_LABELS);

    private final Map<String, Object> config = new HashMap<>(Map.of("name", name(), "concurrency", 1));

    NovelResult(Map<String, Object> keys) {
        config.putAll(keys);
    }

    public Record detect(TestServer server) {
        return detect(server, Map.of());
    }

    public Record resume(TestServer server) {
        return detect(server, Map.of("warmStart", true));
    }

    /** Repeats the call that stored it, with keys added or replaced, and returns the summary. Null takes one away. */
    public Record detect(TestServer server, Map<String, ?> changes) {
        Map<String, Object> changed = new HashMap<>(config);
        changed.putAll(changes);
        List<String> types = this == TWO_TYPES ? List.of("FRIEND", "RIVAL") : List.of("FRIEND");
        String label = UNREFINED.contains(this) ? "Extra" : "Person";
        return server.single(
                "CALL item.detect($label, $types, $config)", Map.of("label", label, "types", types, "config", changed));
    }

    public String status(TestServer server) {
        return server.single("MATCH (run:ItemRun {name: $name}) RETURN run.status", config)
                .get(0)
                .asString();
    }
}
