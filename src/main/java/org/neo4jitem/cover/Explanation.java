package org.neo4jitem.cover;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.model.Layers;
import org.neo4jitem.model.Model;
import org.neo4jitem.parallel.Workers;

/**
 * How a cover explains the edges. An edge is divided among the communities that its ends share, and a background, in
 * proportion to the rate at which each makes such an edge. Strengths and the community of each edge follow from this.
 */
public final class Explanation {
    private final Shares shares;
    private final Cover cover;

    /**
     * Without a fitted model: a community's rate is the higher the smaller its volume. With a background, as many edges
     * are taken to fall at random as lie outside all communities.
     */
    public Explanation(Graph graph, Numbering numbering, boolean withBackground, Arena arena, Workers workers) {
        this(new EqualShares(graph, numbering, withBackground, arena, workers));
    }

    private Explanation(Shares shares) {
        this(shares, shares.cover());
    }

    private Explanation(Shares shares, Cover cover) {
        this.shares = shares;
        this.cover = cover;
    }

    /** With the rates of the refinement's model, fitted to this cover. Keeping that takes 36 bytes for each node. */
    @Internal
    public static Explanation fitted(
            Layers layers, Numbering numbering, boolean keepModel, Arena arena, Workers workers) {
        return new Explanation(new FittedShares(layers, numbering, keepModel, arena, workers));
    }

    /** The same explanation, with a {@link #cover} of the members alone. */
    @Internal
    public Explanation of(Members members, Arena arena, Workers workers) {
        return members.areAll() ? this : new Explanation(shares, cover.only(members, arena, workers));
    }

    /** The cover, with each membership's share of its node's edges as its strength. */
    public Cover cover() {
        return cover;
    }

    /** The cover together with the values and the other nodes that are no members. */
    @Internal
    public Cover wholeCover() {
        return shares.cover();
    }

    /** The overlapping modularity EQ of Shen et al. (2009), with weights where the graph has them. */
    public double modularity() {
        return shares.modularity();
    }

    /** For each edge the community that explains most of it, or -1 where its ends share none. */
    public IntArray edgeCommunities(Arena arena, Workers workers) {
        return shares.edgeCommunities(arena, workers);
    }

    /** The refinement's model of the cover: the one that was kept, or else one fitted now. */
    @Internal
    public Model model(Arena arena, Workers workers) {
        return shares.model(arena, workers);
    }
}
