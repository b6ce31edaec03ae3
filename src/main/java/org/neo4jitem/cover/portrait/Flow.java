package org.neo4jitem.cover.portrait;

/** How far a community's directed links run one way, from the pairs of them that meet at each of its nodes. */
final class Flow {
    private double through;
    private double bothOut;
    private double bothIn;
    private boolean directed;

    /** Takes in one node's links inside the community. */
    void add(double sent, double received) {
        directed |= sent + received > 0;
        through += sent * received;
        bothOut += sent * (sent - 1);
        bothIn += received * (received - 1);
    }

    /**
     * One minus the cosine between what the nodes send and what they receive. No link is paired with itself, so links
     * that point at random give about 0. NaN without any link.
     */
    double value() {
        if (through == 0) {
            return directed ? 1 : Double.NaN;
        }
        return 1 - Math.min(1, through / Math.sqrt(bothOut * bothIn));
    }
}
