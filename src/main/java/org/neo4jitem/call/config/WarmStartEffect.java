package org.neo4jitem.call.config;

/** What a key means to a warm start. A new key must choose, and changes nothing stored as long as it is unset. */
enum WarmStartEffect {
    /** None: it concerns the first seeds, the effort, the way of writing or the rows. */
    NONE,
    /** It is part of what the search aims at, so another value has every node reconsidered, and is warned of. */
    SEARCH,
    /** It acts through the graph, whose own hashes show which nodes it changes. Another value is warned of. */
    GRAPH,
    /** It says which levels are stored. A value that would delete some is warned of. */
    LEVELS;

    static WarmStartEffect of(Key key) {
        return switch (key) {
            case REFINE, OVERLAP_PENALTY, MIN_COMMUNITY_SIZE, MAX_COMMUNITY_SIZE, COMMUNITY_COUNT, SEEDED_ONLY ->
                SEARCH;
            case RELATIONSHIP_WEIGHT_PROPERTY, TYPE_WEIGHTS, NODE_PROPERTIES, MEMBER_LABELS, DIRECTED, SEED_PROPERTY ->
                GRAPH;
            case COUNT_REPEATS, NUMERIC_PROPERTIES -> GRAPH;
            case LEVEL, HIERARCHY -> LEVELS;
            case TH, EXPANSION, MAX_ITERATIONS, CONCURRENCY, PARAMS, NAME, WARM_START -> NONE;
            case WRITE_AS, COMMUNITY_LABEL, MEMBERSHIP_TYPE, LABEL_PREFIX, MAX_LABELS, WRITE_PROPERTY -> NONE;
            case BATCH_SIZE, PARENT_TYPE, CAPTION_PROPERTY, DESCRIBE_PROPERTIES -> NONE;
            case MAX_NODES, TOP_K, SOURCE_NODES, PREDICT_TYPE, TARGET_NODES -> NONE;
        };
    }
}
