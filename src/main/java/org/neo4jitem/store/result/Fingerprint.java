package org.neo4jitem.store.result;

import static org.neo4jitem.store.result.NumberedResult.mix;

import org.neo4jitem.cover.Cover;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;

/**
 * A hash of a result and of what it was computed from, by which a warm start knows that there is nothing to do. It is a
 * sum, so its parts can come in any order. One that does not match only costs the work of looking for changes.
 */
public final class Fingerprint {
    private long sum;

    Fingerprint(long origin) {
        sum = origin;
    }

    public static long of(long origin, NumberedResult result, Workers workers) {
        Fingerprint fingerprint = new Fingerprint(origin);
        Cover cover = result.cover();
        StoppableLoops.forEach(cover.nodeCount(), workers, node -> {
            for (long membership = cover.firstMembership(node); membership < cover.endMembership(node); membership++) {
                fingerprint.addMembership(node, result.id(cover.community(membership)));
            }
        });
        StoppableLoops.forEach(
                result.levels().communityCount(),
                workers,
                community -> fingerprint.addParent(result.id(community), result.parentId(community)));
        return fingerprint.value();
    }

    void addMembership(int node, int id) {
        sum += mix(mix(mix(1, node), id), 0);
    }

    void addParent(int id, int parentId) {
        sum += parentId < 0 ? 0 : mix(mix(mix(2, id), parentId), 0);
    }

    long value() {
        return sum;
    }
}
