package org.neo4jitem.prediction;

import org.neo4jitem.memory.IntArray;

/** What the weights of a source's links are taken to say. They come with a mean of 1 in each type. */
enum Weighting {
    /** Every link is evidence, and one of ten times the weight is still one link. So they count by their roots. */
    EVIDENCE {
        @Override
        void apply(IntArray weights, long from, long to) {
            double sum = 0;
            for (long at = from; at < to; at++) {
                sum += Math.sqrt(weights.getFloat(at));
            }
            for (long at = from; at < to; at++) {
                weights.setFloat(at, Math.sqrt(weights.getFloat(at)) * (to - from) / sum);
            }
        }
    },

    /**
     * A link shows full liking at the mean of the source's weights, each counted by itself, which lies among its better
     * ratings. One link of the type's mean is counted too, so that a person with a few low ratings does not seem to
     * like them.
     */
    LIKING {
        @Override
        void apply(IntArray weights, long from, long to) {
            double sum = 1;
            double squares = 1;
            for (long at = from; at < to; at++) {
                sum += weights.getFloat(at);
                squares += Math.pow(weights.getFloat(at), 2);
            }
            for (long at = from; at < to; at++) {
                double ratio = weights.getFloat(at) * sum / squares;
                weights.setFloat(at, ratio > 1 ? Math.sqrt(ratio) : Math.max(LEAST, Math.pow(ratio, DISLIKE)));
            }
        }
    };

    /**
     * Below that mean, liking falls by this power. So nearly equal weights act nearly like none, while three stars
     * against a mean of four count a third, and one star next to nothing.
     */
    private static final int DISLIKE = 4;

    /** Keeps products and quotients of likings within the range of a float. */
    private static final double LEAST = 1e-4;

    /** Replaces the floats of one source. */
    abstract void apply(IntArray weights, long from, long to);
}
