package org.neo4jitem.search.types;

import java.util.function.IntPredicate;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * The graph that a search runs on. Its nodes are <em>parts</em> of the nodes that were read, and one of those may have
 * several. Unless a method is overridden, each node is its own only part.
 */
public interface SearchGraph {
    /** The parts, and all edges along which one can be placed in a community. */
    Graph graph();

    /** The edges that are evidence, with the weights that the search goes by. A {@code pinned} part is no leaf. */
    Layers layers(IntPredicate pinned, Arena arena);

    /** The node of a part. */
    default int owner(int part) {
        return part;
    }

    /** The nodes' communities, from those of their parts. */
    default Memberships join(Memberships ofParts, Arena arena) {
        return ofParts;
    }

    /** The parts' communities, from those of their nodes. */
    default Memberships divide(Memberships ofNodes, Arena arena) {
        return ofNodes;
    }

    /** The limits on the sizes of the parts' communities. */
    default SizeLimits limits(SizeLimits ofNodes) {
        return new SizeLimits(ofNodes.counted().on(this::owner), ofNodes.least(), ofNodes.most());
    }
}
