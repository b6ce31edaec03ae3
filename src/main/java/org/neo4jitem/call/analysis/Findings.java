package org.neo4jitem.call.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.LeftOut;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.Graph;

/** Words what a detection found out about its graph as sentences that each say what to do. */
public final class Findings {
    /** Fewer nodes than this may well be one group. */
    private static final int CROWD = 50;

    private Findings() {}

    /** {@code advice} tells how to define a better graph. */
    public static List<String> warnings(Detection detection, Settings settings, Supplier<String> advice) {
        if (detection.graph().nodeCount() == 0) {
            return List.of("The graph has no nodes; check the labels or the query, and that the data is loaded.");
        }
        if (detection.graph().edgeCount() == 0) {
            return List.of(
                    "No relationship joins two of these nodes, so the graph has no communities. " + advice.get());
        }
        List<String> warnings = new ArrayList<>();
        detection.findings().forEach(finding -> warnings.add(word(finding, advice)));
        if (warnings.isEmpty() && lacksWeights(detection)) {
            warnings.add(
                    "One community holds nearly all nodes, because most pairs are linked and all links weigh the same;"
                            + " give them weights, such as count(*) AS weight in a query, or leave out the weak ones.");
        }
        if (warnings.isEmpty() && detection.cover().communityCount() == 0) {
            warnings.add("No community has " + settings.minCommunitySize()
                    + " members or more; lower minCommunitySize, or add relationship types.");
        }
        LeftOut leftOut = detection.leftOut();
        boolean counted = settings.seededOnly() || settings.isCounted();
        if (leftOut.otherwise() > 0 && detection.cover().communityCount() > 0 && !counted) {
            warnings.add("The communities leave out " + leftOut.otherwise()
                    + " of the nodes with relationships, because theirs would have fewer than "
                    + settings.minCommunitySize() + " members; lower minCommunitySize to keep them.");
        }
        if (leftOut.asNoise() > 0) {
            warnings.add("The communities leave out " + leftOut.asNoise()
                    + " of the nodes with relationships, because all their links were left out as noise;"
                    + " give such a type a weight in typeWeights to make it count.");
        }
        if (!detection.didConverge()) {
            warnings.add("The communities had not settled at maxIterations: " + settings.maxIterations()
                    + "; raise that to let them.");
        }
        return warnings;
    }

    /** What a join through shared neighbours gives, if some of those are popular. */
    private static boolean lacksWeights(Detection detection) {
        Graph graph = detection.graph();
        long largest =
                detection.cover().communityCount() == 0 ? 0 : detection.cover().size(0);
        return !graph.isWeighted()
                && largest >= Math.max(CROWD, 0.9 * graph.nodeCount())
                && 4L * graph.edgeCount() > largest * (largest - 1);
    }

    private static String word(Detection.Finding finding, Supplier<String> advice) {
        return switch (finding) {
            case NO_TRIANGLES ->
                "The graph has no triangles, and without refinement communities grow only from triangles;"
                        + " use refine: true. "
                        + advice.get();
            case NO_SEEDS -> "The graph has too few triangles to seed a community; use refine: true, which needs none.";
            case NO_STRUCTURE ->
                "The graph has no more community structure than a random one, so do not rely on any communities found;"
                        + " try other relationship types, or weights.";
            case ONE_DOMINATES ->
                "One community holds most of the graph; set maxCommunitySize to divide it, or leave out the nodes or"
                        + " relationship types that connect everything.";
        };
    }
}
