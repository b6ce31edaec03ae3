package org.neo4jitem.search.records;

/**
 * How two records compare, as bits of {@link Fields}.
 *
 * @param compared the fields that both have
 * @param agreeing those in which they share a value
 * @param pooled those in which each shares a value with some record, as the accounts of a ring with several phones do
 * @param frequencies for each agreeing field, the share of the other records that have the value
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and there are millions.
record Agreement(int compared, int agreeing, int pooled, float[] frequencies) {
    boolean compares(int field) {
        return (compared >>> field & 1) != 0;
    }

    boolean agrees(int field) {
        return (agreeing >>> field & 1) != 0;
    }

    /** Whether the records differ in half of some fields, and in two if they have as many. */
    boolean differsIn(int fields) {
        int all = Integer.bitCount(compared & fields);
        int differing = all - Integer.bitCount(agreeing & fields);
        return all > 0 && differing >= Math.min(2, all) && 2 * differing >= all;
    }
}
