package org.neo4jitem.cover;

import java.util.List;
import java.util.Optional;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;

/**
 * What a warm start continues from.
 *
 * @param memberships for each node of today's graph its communities of level 0, ascending; a community may have lost
 *     all its members
 * @param communityCount the communities are numbered below this
 * @param parents for each level below the top, its communities' parents, numbered from 0 in each level, or {@link
 *     Hierarchy#NO_PARENT} where that is not known; empty if only one level was kept
 * @param withLevels whether all levels were to be stored, so that a result without parents has only one
 * @param upToDate whether exactly this result was computed from exactly this graph with the same settings
 * @param changed the nodes of today's graph that are new or whose edges have changed, and perhaps some more; empty if
 *     that is not known
 */
public record EarlierResult(
        IntLists memberships,
        int communityCount,
        List<IntArray> parents,
        boolean withLevels,
        boolean upToDate,
        Optional<Bits> changed) {
    public Memberships cover() {
        return new Memberships(memberships, communityCount);
    }
}
