package org.neo4jitem.levels;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.clustering.Blocks;
import org.neo4jitem.clustering.CommunityLinks;
import org.neo4jitem.clustering.Network;
import org.neo4jitem.clustering.Partition;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * Finds the levels above some communities, one after the other. Each is the finest grouping of the one below that its
 * {@link Blocks} support, and the last is the one above which they support none.
 */
@Internal
public final class Ascent {
    /** A level with a community of more than this share of the nodes says too little. */
    private static final double MOST_IN_ONE = 0.75;

    private final Graph graph;
    private final Numbering numbering;
    private final Explanation lowest;
    private final Arena arena;
    private final Workers workers;
    private final List<Partition> parents = new ArrayList<>();

    /** Says how a level's communities are grouped, where that is not left to the evidence alone. */
    @Internal
    @FunctionalInterface
    public interface Guide {
        Guide NONE = (level, links, members, arena, workers) -> Optional.empty();

        /** The groups of a level, whose communities have these links and members. */
        Optional<Partition> groups(int level, Network links, IntLists members, Arena arena, Workers workers);
    }

    public Ascent(Graph graph, Numbering numbering, Explanation lowest, Arena arena, Workers workers) {
        this.graph = graph;
        this.numbering = numbering;
        this.lowest = lowest;
        this.arena = arena;
        this.workers = workers;
    }

    /** {@code explainer} gives the memberships of a level their strengths, when they are first asked for. */
    public Levels climb(Guide guide, Function<Numbering, Explanation> explainer) {
        try (Arena scratch = arena.child()) {
            Cover cover = lowest.cover();
            IntArray homes = scratch.unclearedInts(graph.nodeCount());
            int placed = 0;
            for (int node = 0; node < graph.nodeCount(); node++) {
                boolean isPlaced = cover.firstMembership(node) < cover.endMembership(node);
                homes.set(node, isPlaced ? cover.community(cover.firstMembership(node)) : Partition.NONE);
                placed += isPlaced ? 1 : 0;
            }
            Network links = new CommunityLinks(graph, numbering.memberships(), homes, scratch)
                    .network(cover.members(), scratch, workers);
            climb(links, cover.members(), guide, MOST_IN_ONE * placed, scratch);
        }
        return new Levels(lowest, parents, level -> explainer.apply(memberships(level)));
    }

    private void climb(Network lowestLinks, IntLists lowestMembers, Guide guide, double sizeLimit, Arena scratch) {
        Network links = lowestLinks;
        IntLists members = lowestMembers;
        while (members.count() > 1) {
            Optional<Partition> guided = guide.groups(parents.size(), links, members, scratch, workers);
            Optional<Partition> groups = guided.isPresent() ? guided : supported(links, scratch);
            if (groups.isEmpty()) {
                return;
            }
            Level level = Level.of(groups.get(), members, graph.nodeCount(), scratch, workers);
            if (!parents.isEmpty()) {
                members.close();
            }
            members = level.members();
            if (level.parents().count() == links.size() || (guided.isEmpty() && members.size(0) > sizeLimit)) {
                return;
            }
            parents.add(level.parents().copy(arena));
            Network finer = links;
            links = finer.merged(level.parents(), scratch, workers);
            finer.close();
        }
    }

    private Optional<Partition> supported(Network links, Arena scratch) {
        Blocks blocks = Blocks.of(links, scratch, workers);
        return blocks.evidence() > 0 ? Optional.of(blocks.partition()) : Optional.empty();
    }

    private Numbering memberships(int level) {
        List<IntArray> steps =
                parents.subList(0, level).stream().map(Partition::parts).toList();
        return new Numbering(
                lift(numbering.memberships(), steps, arena, workers),
                parents.get(level - 1).count());
    }

    /** For each node the ancestors of its communities after these steps up, ascending. */
    static IntLists lift(IntLists memberships, List<IntArray> steps, Arena arena, Workers workers) {
        return ListBuilder.build(memberships.count(), arena, workers, (worker, node, out) -> {
            long start = out.size();
            for (long at = memberships.start(node), end = memberships.end(node); at < end; at++) {
                int community = memberships.get(at);
                for (int step = 0; step < steps.size() && community != Hierarchy.NO_PARENT; step++) {
                    community = steps.get(step).get(community);
                }
                if (community != Hierarchy.NO_PARENT) {
                    out.add(community);
                }
            }
            out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
        });
    }
}
