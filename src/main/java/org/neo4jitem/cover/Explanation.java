package org.neo4jitem.cover;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * How a cover explains the edges. An edge is divided among the communities that its ends share, and a background, in
 * proportion to the rate at which each makes such an edge. Strengths and the community of each edge follow from this.
 */
public final class Explanation {
    private final Shares shares;
    private final Cover cover;
    private final BiConsumer<Cover, FloatArray> correction;

    /** Without a fitted model: a community's rate is the higher the smaller its volume. */
    public Explanation(Graph graph, Numbering numbering, Arena arena, Workers workers) {
        this(new EqualShares(graph, numbering, arena, workers));
    }

    public Explanation(Shares shares) {
        this(shares, shares.cover(), (cover, confidences) -> {});
    }

    private Explanation(Shares shares, Cover cover, BiConsumer<Cover, FloatArray> correction) {
        this.correction = correction;
        this.shares = shares;
        this.cover = cover;
    }

    /** The same explanation, with a {@link #cover} of the members alone. */
    public Explanation of(Members members, Arena arena, Workers workers) {
        return members.areAll() ? this : new Explanation(shares, cover.only(members, arena, workers), correction);
    }

    /** The same explanation, whose {@link #confidences} are corrected in place by what else is known. */
    public Explanation correctedBy(BiConsumer<Cover, FloatArray> other) {
        return new Explanation(shares, cover, other);
    }

    /** The cover, with each membership's share of its node's edges as its strength. */
    public Cover cover() {
        return cover;
    }

    /** The cover together with the values and the other nodes that are no members. */
    public Cover wholeCover() {
        return shares.cover();
    }

    /** The overlapping modularity EQ of Shen et al. (2009), with weights where the graph has them. */
    public double modularity() {
        return shares.modularity();
    }

    /** For each membership of the {@link #cover}, the chance that it is real. Empty without a fitted model. */
    public Optional<FloatArray> confidences(Arena arena, Workers workers) {
        Optional<FloatArray> confidences = shares.confidences(cover, arena, workers);
        confidences.ifPresent(chances -> correction.accept(cover, chances));
        return confidences;
    }

    /** For each edge the community that explains most of it, or -1 where its ends share none. */
    public IntArray edgeCommunities(Arena arena, Workers workers) {
        return shares.edgeCommunities(arena, workers);
    }
}
