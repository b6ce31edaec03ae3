package org.neo4jitem.call.analysis;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.neo4jitem.cover.Cover;

/** What the summary says about a cover whose communities are numbered largest first. */
public record CoverCounts(long overlappingNodes, long unassignedNodes, Map<String, Object> distribution) {
    /** In thousandths; these are the percentiles that Graph Data Science reports. */
    private static final int[] PERCENTILES = {10, 50, 100, 250, 500, 750, 900, 950, 990, 999};

    static CoverCounts of(Cover cover, IntPredicate isMember) {
        long overlapping = 0;
        long unassigned = 0;
        for (int node = 0; node < cover.nodeCount(); node++) {
            long memberships = cover.endMembership(node) - cover.firstMembership(node);
            overlapping += memberships > 1 ? 1 : 0;
            unassigned += memberships == 0 && isMember.test(node) ? 1 : 0;
        }
        return new CoverCounts(overlapping, unassigned, distribution(cover));
    }

    private static Map<String, Object> distribution(Cover cover) {
        Map<String, Object> sizes = new LinkedHashMap<>();
        sizes.put("min", sizeAt(cover, 0));
        for (int share : PERCENTILES) {
            sizes.put("p" + (share % 10 == 0 ? share / 10 : share), sizeAt(cover, share));
        }
        sizes.put("max", sizeAt(cover, 1000));
        sizes.put("mean", (double) cover.membershipCount() / Math.max(1, cover.communityCount()));
        return sizes;
    }

    /** The least size that this many thousandths of the communities do not exceed. */
    private static long sizeAt(Cover cover, int thousandths) {
        int count = cover.communityCount();
        int rank = (int) Math.max(1, ((long) count * thousandths + 999) / 1000);
        return count == 0 ? 0 : cover.size(count - rank);
    }
}
