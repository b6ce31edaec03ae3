package org.neo4jitem.search.refinement;

import java.util.stream.IntStream;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelFit;
import org.neo4jitem.search.model.NodeTable;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.moves.node.MembershipOdds;

/**
 * The chance that a node belongs to a community, from the {@link MembershipOdds} in the fitted model. It depends on the
 * graph and the cover alone, and takes one pass over the edges.
 */
final class Confidence {
    /**
     * The log-odds are divided by this. The model overstates them, since it takes the edges for independent, and the
     * other nodes' communities for certain although they were fitted to the same edges.
     */
    private static final double OVERSTATEMENT = 4;

    /** For a membership that the model does not weigh, because the node has more than the search allows. */
    private static final float UNWEIGHED = 0.5f;

    private Confidence() {}

    /**
     * For each membership of {@code cover}, a part of the whole one. Refits the model's background and prior.
     */
    static FloatArray of(Model fitted, Cover whole, Cover cover, Arena arena, Workers workers) {
        FloatArray chances = arena.floats(cover.membershipCount());
        try (Arena scratch = arena.child()) {
            Model model = bounded(fitted, whole, scratch, workers);
            model.fitBackground(Climb.LEAST_BACKGROUND);
            model.fitPrior(1, true);
            PerWorker<MembershipOdds> odds = new PerWorker<>(workers, () -> new MembershipOdds(model, scratch));
            workers.forRanges(cover.nodeCount(), (worker, from, to) -> {
                odds.get(worker).begin(from, to);
                for (int node = from; node < to; node++) {
                    weigh(node, cover, model.nodes(), odds.get(worker), chances);
                }
            });
        }
        return chances;
    }

    private static void weigh(int node, Cover cover, NodeTable nodes, MembershipOdds odds, FloatArray chances) {
        long first = cover.firstMembership(node);
        if (first < cover.endMembership(node) && nodes.size(node) > 0) {
            odds.load(node);
        }
        for (long membership = first; membership < cover.endMembership(node); membership++) {
            int index = 0;
            while (index < nodes.size(node)
                    && nodes.community(nodes.start(node) + index) != cover.community(membership)) {
                index++;
            }
            chances.set(
                    membership,
                    index == nodes.size(node)
                            ? UNWEIGHED
                            : (float) (1 / (1 + Math.exp(-odds.of(index) / OVERSTATEMENT))));
        }
    }

    /** A hub keeps its strongest communities, or looking at all its neighbours would take quadratic time. */
    private static Model bounded(Model model, Cover cover, Arena arena, Workers workers) {
        if (IntStream.range(0, cover.nodeCount())
                .allMatch(node -> model.nodes().size(node) <= Objective.MAX_MEMBERSHIPS)) {
            return model;
        }
        IntLists strongest = ListBuilder.build(cover.nodeCount(), arena, workers, (worker, node, out) -> {
            long start = out.size();
            long end = Math.min(cover.endMembership(node), cover.firstMembership(node) + Objective.MAX_MEMBERSHIPS);
            for (long membership = cover.firstMembership(node); membership < end; membership++) {
                out.add(cover.community(membership));
            }
            out.values().sort(start, out.size());
        });
        return ModelFit.narrowed(model, strongest, arena, workers);
    }
}
