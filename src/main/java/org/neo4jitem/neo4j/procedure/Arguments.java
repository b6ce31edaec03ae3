package org.neo4jitem.neo4j.procedure;

/** The descriptions of the arguments that several procedures share, for {@code SHOW PROCEDURES}. */
final class Arguments {
    static final String LABELS = "The nodes of the graph: a label, a list of labels, or '*' for all.";
    static final String TYPES = "The relationships between them: a type, a list of types, or '*' for all.";
    static final String QUERY =
            "A read-only query that returns two nodes as source and target, and optionally a weight and a type.";
    static final String CONFIG =
            "Optional keys: th, refine, expansion, overlapPenalty, minCommunitySize, maxIterations,"
                    + " relationshipWeightProperty, concurrency, params, name, writeAs, communityLabel, membershipType,"
                    + " labelPrefix, maxLabels, writeProperty, batchSize, maxCommunitySize, level, warmStart,"
                    + " hierarchy, parentType, captionProperty, maxNodes, topK, sourceNodes, targetNodes, predictType,"
                    + " typeWeights, nodeProperties, memberLabels, directed, communityCount, seedProperty, seededOnly,"
                    + " countRepeats, numericProperties, describeProperties.";

    private Arguments() {}
}
