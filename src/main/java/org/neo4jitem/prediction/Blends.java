package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.neo4jitem.parallel.Workers;

/**
 * A {@link Blend} for each <em>case</em> of pair. What counts differs where an end has no link yet, and between pairs
 * of labels. A pair of labels starts from the blend of all, and moves away as far as its own examples support.
 */
final class Blends {
    /** Whether the source has no link yet, and whether the target has none. */
    private static final int STATES = 4;

    private final Scales scales;
    private final Blend[] ofState = new Blend[STATES];
    private final Int2ObjectMap<Blend> ofCase = new Int2ObjectOpenHashMap<>();

    Blends(Blend usual, Examples examples, Workers workers) {
        scales = new Scales(examples);
        for (int state = 0; state < STATES; state++) {
            IntList all = new IntArrayList();
            Int2ObjectMap<IntList> byCase = new Int2ObjectOpenHashMap<>();
            for (int example = 0; example < examples.count(); example++) {
                if (examples.caseOf(example) % STATES == state) {
                    all.add(example);
                    byCase.computeIfAbsent(examples.caseOf(example), unseen -> new IntArrayList())
                            .add(example);
                }
            }
            Blend common = usual.fittedTo(examples, all, scales, workers);
            ofState[state] = common;
            if (byCase.size() > 1) {
                byCase.forEach((number, own) -> ofCase.put(number, common.fittedTo(examples, own, scales, workers)));
            }
        }
    }

    static int caseOf(int pairOfKinds, boolean newSource, boolean newTarget) {
        return STATES * pairOfKinds + (newSource ? 1 : 0) + (newTarget ? 2 : 0);
    }

    float[] newInputs() {
        return new float[scales.size()];
    }

    /** Overwrites {@code inputs}. */
    double logOdds(int caseNumber, float[] features, float[] inputs) {
        return ofCase.getOrDefault(caseNumber, ofState[caseNumber % STATES]).logOdds(scales.apply(features, inputs));
    }
}
