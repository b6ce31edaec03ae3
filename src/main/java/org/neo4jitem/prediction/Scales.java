package org.neo4jitem.prediction;

/** Turns amounts into the inputs of a {@link Blend}: their logarithms, where an amount far below the usual is none. */
final class Scales {
    private static final double FLOOR = 0.25;
    private static final float LOG_2 = (float) Math.log(2);
    private static final int MANTISSA_BITS = 23;

    private final float[] factors;

    Scales(Examples examples) {
        factors = new float[examples.featureCount()];
        double[] sums = new double[factors.length];
        int[] counts = new int[factors.length];
        float[] features = new float[factors.length];
        for (int example = 0; example < examples.count(); example++) {
            examples.read(example, features);
            for (int i = 0; i < factors.length; i++) {
                sums[i] += Math.sqrt(features[i]);
                counts[i] += features[i] > 0 ? 1 : 0;
            }
        }
        for (int i = 0; i < factors.length; i++) {
            // By the mean of the roots, which a few huge amounts do not sway.
            double usual = counts[i] == 0 ? 0.1 : Math.pow(sums[i] / counts[i], 2);
            factors[i] = (float) (1 / (FLOOR * usual));
        }
    }

    /** The inputs: one for each feature, and a constant. */
    int size() {
        return factors.length + 1;
    }

    float[] apply(float[] features, float[] inputs) {
        for (int i = 0; i < factors.length; i++) {
            inputs[i] = log(1 + factors[i] * features[i]);
        }
        inputs[factors.length] = 1;
        return inputs;
    }

    /** Rising, exact at powers of two and within 0.006 between them, in a fraction of the time of the exact one. */
    private static float log(float value) {
        int bits = Float.floatToRawIntBits(value) - Float.floatToRawIntBits(1);
        float fraction = (float) (bits & ((1 << MANTISSA_BITS) - 1)) / (1 << MANTISSA_BITS);
        return LOG_2 * ((bits >> MANTISSA_BITS) + fraction + 0.3466f * fraction * (1 - fraction));
    }
}
