package org.neo4jitem.benchmark.speed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts the arcs that one thread reads, by the stage of the search. The total is exact. The stage is looked up for one
 * read of every {@value #STEP}, which is the same one in each run.
 */
public final class ArcReads {
    private static final int STEP = 4099;
    private static final String OTHER = "Other";

    /** Each stage with the methods that it begins in. The innermost of them on the stack decides. */
    private static final List<List<String>> STAGES = List.of(
            List.of("Order and copy", "SingleType.layers", "Refinement.anew", "Starts.copy"),
            List.of("ITEM's start", "Refinement.seeded"),
            List.of("Node sweeps", "NodeSweeps.sweep"),
            List.of("Fits", "ModelFit.step", "Objective.of", "PenaltyChoice.of"),
            List.of("Dense births", "GroupMoves.bearDense"),
            List.of("Broad births", "GroupMoves.bear", "GroupMoves.bearBroad"),
            List.of("Splits", "GroupMoves.split"),
            List.of("Deaths", "GroupMoves.end"),
            List.of("Districts", "Model.fitDistricts"),
            List.of("Finish", "Finishing.withEvident", "Finishing.guaranteed", "Finishing.placedIn"),
            List.of("Strengths", "Detector.explain"),
            List.of("Levels", "Ascent.climb"),
            List.of(OTHER));

    private static final Map<String, Long> BY_STAGE = new LinkedHashMap<>();
    private static long total;

    private ArcReads() {}

    /** Called by the classes of a {@link CountingLoader}. */
    public static void count() {
        if (++total % STEP == 0) {
            BY_STAGE.merge(stage(), (long) STEP, Long::sum);
        }
    }

    /** The reads of each stage during a run, and last those of all. */
    static Map<String, Long> during(Runnable run) {
        total = 0;
        STAGES.forEach(stage -> BY_STAGE.put(stage.get(0), 0L));
        run.run();
        Map<String, Long> reads = new LinkedHashMap<>(BY_STAGE);
        reads.put("All", total);
        return reads;
    }

    private static String stage() {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(ArcReads::methodOf)
                        .flatMap(method -> STAGES.stream().filter(stage -> stage.contains(method)))
                        .map(stage -> stage.get(0))
                        .findFirst())
                .orElse(OTHER);
    }

    private static String methodOf(StackWalker.StackFrame frame) {
        return frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1) + "." + frame.getMethodName();
    }
}
