package org.neo4jitem.call.config;

import java.util.Arrays;
import java.util.List;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.names.Spelling;

/** The keys of the config map. Every procedure accepts all of them. */
public enum Key {
    TH("th", Kind.NUMBER, "From 0 to 1; higher keeps more seeds."),
    REFINE("refine", Kind.SWITCH, "False stops at the paper's algorithm."),
    EXPANSION("expansion", Kind.TEXT, "How seeds grow: em or conductance."),
    OVERLAP_PENALTY("overlapPenalty", Kind.NUMBER, "From 0 to 100; higher gives fewer memberships."),
    MIN_COMMUNITY_SIZE("minCommunitySize", Kind.NUMBER, "Smaller communities are dropped."),
    MAX_ITERATIONS("maxIterations", Kind.NUMBER, "The limit on the last sweeps."),
    RELATIONSHIP_WEIGHT_PROPERTY("relationshipWeightProperty", Kind.TEXT, "Weighs the relationships."),
    CONCURRENCY("concurrency", Kind.NUMBER, "Threads."),
    PARAMS("params", Kind.MAP, "The parameters of the query."),
    NAME("name", Kind.TEXT, "Identifies the stored result."),
    WRITE_AS("writeAs", Kind.TEXT, "The stored form, such as relationships or property."),
    COMMUNITY_LABEL("communityLabel", Kind.TEXT, "The label of community nodes."),
    MEMBERSHIP_TYPE("membershipType", Kind.TEXT, "The type from a member to its community."),
    LABEL_PREFIX("labelPrefix", Kind.TEXT, "What precedes a community's id in a label."),
    MAX_LABELS("maxLabels", Kind.NUMBER, "The most communities to store as labels."),
    WRITE_PROPERTY("writeProperty", Kind.TEXT, "The property for a node's community ids."),
    BATCH_SIZE("batchSize", Kind.NUMBER, "The changes in each transaction."),
    MAX_COMMUNITY_SIZE("maxCommunitySize", Kind.NUMBER, "Larger communities are divided."),
    LEVEL("level", Kind.NUMBER, "The level to return or store; 0 is the finest."),
    WARM_START("warmStart", Kind.SWITCH, "Continues the stored result."),
    HIERARCHY("hierarchy", Kind.SWITCH, "Stores the levels above too."),
    PARENT_TYPE("parentType", Kind.TEXT, "The type from a community to its parent."),
    CAPTION_PROPERTY("captionProperty", Kind.NAMES, "The first of these that a member has names it in captions."),
    MAX_NODES("maxNodes", Kind.NUMBER, "Only for item.around: the most nodes to read for a source."),
    TOP_K("topK", Kind.NUMBER, "The most predictions for each source."),
    SOURCE_NODES("sourceNodes", Kind.NODES, "The nodes to predict for."),
    TARGET_NODES("targetNodes", Kind.NODES, "The only nodes to offer."),
    PREDICT_TYPE("predictType", Kind.TEXT, "The relationship type to predict; the others are evidence."),
    TYPE_WEIGHTS("typeWeights", Kind.MAP, "How much types and properties count, or equal; fitted by default."),
    NODE_PROPERTIES("nodeProperties", Kind.NAMES, "Properties whose shared or near values are evidence."),
    MEMBER_LABELS("memberLabels", Kind.NAMES, "Only nodes with these labels become members."),
    DIRECTED("directed", Kind.SWITCH_OR_NAMES, "Direction counts, for all types or for these."),
    COMMUNITY_COUNT(
            "communityCount", Kind.NUMBER, "Gives exactly this many communities, or with auto the few broad ones."),
    SEED_PROPERTY("seedProperty", Kind.TEXT, "The node property that holds known groups."),
    SEEDED_ONLY("seededOnly", Kind.SWITCH, "Finds no communities but those of the known groups."),
    COUNT_REPEATS("countRepeats", Kind.SWITCH, "Without weights, repeated relationships or rows weigh their number."),
    NUMERIC_PROPERTIES("numericProperties", Kind.NAMES, "Evidence whose integers are measurements, not codes."),
    DESCRIBE_PROPERTIES("describeProperties", Kind.NAMES, "Properties that give traits, and are no evidence.");

    private final String text;
    private final Kind kind;
    private final String summary;

    /** The shape of a key's value, by which the command line reads the text of its flag. */
    public enum Kind {
        SWITCH,
        NUMBER,
        TEXT,
        /** A name or a list of names. */
        NAMES,
        SWITCH_OR_NAMES,
        /** A map, or a word that stands for one. */
        MAP,
        /** A node or a list of nodes. */
        NODES
    }

    Key(String text, Kind kind, String summary) {
        this.text = text;
        this.kind = kind;
        this.summary = summary;
    }

    public Kind kind() {
        return kind;
    }

    /** A line for the command line's help. */
    public String summary() {
        return summary;
    }

    /** The key as users write it. */
    public String text() {
        return text;
    }

    public static List<String> texts() {
        return Arrays.stream(values()).map(Key::text).toList();
    }

    static Key parse(String text) {
        for (Key key : values()) {
            if (key.text.equalsIgnoreCase(text)) {
                return key;
            }
        }
        throw new IllegalArgumentException("Unknown config key " + CypherText.literal(text) + "."
                + Spelling.suggestion(text, texts()) + " The keys are " + String.join(", ", texts()) + ".");
    }
}
