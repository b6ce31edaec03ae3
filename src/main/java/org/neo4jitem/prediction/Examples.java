package org.neo4jitem.prediction;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;

/** The pairs that a rehearsal has described, off-heap. Each stands for some links, or for some pairs that are none. */
final class Examples {
    private static final int HEAD = 2;

    private final int featureCount;
    private final IntVector values;

    Examples(int featureCount, Arena arena) {
        this.featureCount = featureCount;
        values = new IntVector(arena);
    }

    static long bytesEach(int featureCount) {
        return (long) Float.BYTES * (HEAD + featureCount);
    }

    /** Writes an example down for {@link #addAll}. Its weight is above 0 for a link, and otherwise below. */
    static void append(int caseNumber, double weight, float[] features, IntVector out) {
        out.add(caseNumber);
        out.addFloat(weight);
        for (float feature : features) {
            out.addFloat(feature);
        }
    }

    void addAll(IntLists written) {
        for (int list = 0; list < written.count(); list++) {
            values.addAll(written, list);
        }
    }

    int featureCount() {
        return featureCount;
    }

    int count() {
        return (int) (values.size() / (HEAD + featureCount));
    }

    int caseOf(int example) {
        return values.get(start(example));
    }

    double weight(int example) {
        return values.values().getFloat(start(example) + 1);
    }

    float[] read(int example, float[] features) {
        for (int i = 0; i < featureCount; i++) {
            features[i] = values.values().getFloat(start(example) + HEAD + i);
        }
        return features;
    }

    private long start(int example) {
        return (long) example * (HEAD + featureCount);
    }
}
