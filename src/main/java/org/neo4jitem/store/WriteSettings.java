package org.neo4jitem.store;

/**
 * Under which name, in which form and in which batches a result is stored.
 *
 * @param hierarchy whether community nodes are stored for the levels above too
 */
public record WriteSettings(
        String name,
        WriteAs writeAs,
        String communityLabel,
        String membershipType,
        String labelPrefix,
        int maxLabels,
        String writeProperty,
        int batchSize,
        boolean hierarchy,
        String parentType,
        CaptionKeys captionKeys) {
    /** Neo4j keeps a transaction's changes on the heap, at about a kilobyte each. */
    public static final int MAX_BATCH_SIZE = 1_000_000;

    /** The type from a community to its parent, unless another is chosen. */
    public static final String PARENT_TYPE = "PART_OF";

    /** The label of the nodes that describe stored results. */
    public static final String RUN_LABEL = "ItemRun";

    // Neo4j's limit is 16,383, and a label prefix needs room for an id.
    private static final int MAX_TOKEN_LENGTH = 16_000;

    /** Every key at its default, under a name that is yet to be chosen. */
    public static final WriteSettings DEFAULT = new WriteSettings(
            "",
            WriteAs.RELATIONSHIPS,
            "Community",
            "MEMBER_OF",
            "Community_",
            1000,
            "communityIds",
            10_000,
            false,
            PARENT_TYPE,
            CaptionKeys.DEFAULT);

    public WriteSettings {
        if (batchSize < 1 || batchSize > MAX_BATCH_SIZE) {
            throw new IllegalArgumentException(
                    "batchSize is " + batchSize + ", but must be from 1 to " + MAX_BATCH_SIZE + ".");
        }
        requireToken("communityLabel", communityLabel);
        requireToken("membershipType", membershipType);
        requireToken("labelPrefix", labelPrefix);
        requireToken("writeProperty", writeProperty);
        requireToken("parentType", parentType);
        if (hierarchy && writeAs == WriteAs.RELATIONSHIPS && parentType.equals(membershipType)) {
            throw new IllegalArgumentException("parentType and membershipType are both '" + parentType
                    + "', so a query could not tell a community's members from its parts. Choose another for one.");
        }
        if (communityLabel.equals(RUN_LABEL)) {
            throw new IllegalArgumentException("communityLabel cannot be '" + communityLabel
                    + "', which marks the nodes that describe stored results. Choose another label.");
        }
    }

    private static void requireToken(String key, String token) {
        if (token.isEmpty() || token.length() > MAX_TOKEN_LENGTH || token.indexOf('\0') >= 0) {
            throw new IllegalArgumentException(key + " is not a name that Neo4j can hold: it needs 1 to "
                    + MAX_TOKEN_LENGTH + " characters, none of them the null character.");
        }
    }
}
