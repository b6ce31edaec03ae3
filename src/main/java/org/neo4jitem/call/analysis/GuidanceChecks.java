package org.neo4jitem.call.analysis;

import java.util.ArrayList;
import java.util.List;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.property.KnownMembers;
import org.neo4jitem.graph.property.PropertyGraph;

/** Words where the graph did not go along with {@code communityCount} or the known members. */
final class GuidanceChecks {
    /** A known member is doubtful with under this share of the mean strength in its community. */
    private static final double DOUBTFUL = 0.25;

    private GuidanceChecks() {}

    /** {@code detection} is of level 0. */
    static List<String> warnings(PropertyGraph graph, Detection detection, Settings settings) {
        List<String> warnings = new ArrayList<>();
        long leftOut = settings.seededOnly() || settings.isCounted()
                ? detection.leftOut().otherwise()
                : 0;
        if (leftOut > 0) {
            String where = settings.seededOnly()
                    ? "no path joins them to a known member"
                    : "they are in components too small for one of the "
                            + detection.cover().communityCount();
            boolean limited = settings.maxCommunitySize() < graph.realNodeCount();
            warnings.add("The communities leave out " + leftOut + " of the nodes with relationships, because " + where
                    + (limited ? ", or maxCommunitySize left no room" : "")
                    + "; add relationship types that join them, or remove "
                    + (settings.seededOnly() ? "seededOnly." : "communityCount."));
        }
        long doubtful =
                graph.known().map(known -> doubtful(graph, known, detection)).orElse(0L);
        if (doubtful > 0) {
            warnings.add("The graph speaks against " + doubtful
                    + " of the known members, which were kept with a low strength;"
                    + " order each seedValue's members by strength, and check the first.");
        }
        return warnings;
    }

    /** A node's strengths share its edges, so one that is known in several groups counts with them all. */
    private static long doubtful(PropertyGraph graph, KnownMembers known, Detection detection) {
        Cover cover = detection.cover();
        long count = 0;
        for (int community = 0; community < cover.communityCount(); community++) {
            int group = detection.seedValues().groupOf(community);
            double mean = group < 0 ? 0 : meanStrength(cover, community);
            for (long member = cover.firstMember(community);
                    group >= 0 && member < cover.endMember(community);
                    member++) {
                int node = cover.node(member);
                boolean judged =
                        graph.graph().degree(node) > 0 && known.ofNodes().find(node, group) >= 0;
                double strength = cover.strength(cover.membership(member))
                        * known.ofNodes().size(node);
                count += judged && strength < DOUBTFUL * mean ? 1 : 0;
            }
        }
        return count;
    }

    private static double meanStrength(Cover cover, int community) {
        double sum = 0;
        for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
            sum += cover.strength(cover.membership(member));
        }
        return sum / cover.size(community);
    }
}
