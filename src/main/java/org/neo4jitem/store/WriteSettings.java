package org.neo4jitem.store;

/** Under which name, in which form and in which batches a result is stored. */
public record WriteSettings(
        String name,
        WriteAs writeAs,
        String communityLabel,
        String membershipType,
        String labelPrefix,
        int maxLabels,
        String writeProperty,
        int batchSize) {
    /** Neo4j keeps a transaction's changes on the heap, at about a kilobyte each. */
    public static final int MAX_BATCH_SIZE = 1_000_000;

    // Neo4j's limit is 16,383, and a label prefix needs room for an id.
    private static final int MAX_TOKEN_LENGTH = 16_000;

    public WriteSettings {
        if (batchSize < 1 || batchSize > MAX_BATCH_SIZE) {
            throw new IllegalArgumentException(
                    "batchSize is " + batchSize + ", but must be from 1 to " + MAX_BATCH_SIZE + ".");
        }
        requireToken("communityLabel", communityLabel);
        requireToken("membershipType", membershipType);
        requireToken("labelPrefix", labelPrefix);
        requireToken("writeProperty", writeProperty);
        if (communityLabel.equals(RunNode.LABEL.name())) {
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
