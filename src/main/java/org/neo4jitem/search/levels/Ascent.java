package org.neo4jitem.search.levels;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Blocks;
import org.neo4jitem.search.clustering.CommunityLinks;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.model.Layers;

/**
 * Finds the levels above some communities, one after the other. Each is the finest grouping of the one below that its
 * {@link Blocks} support, and the last is the one above which they support none. Communities that a {@link Division}
 * divided are put together again first.
 */
public final class Ascent {
    /** A level with a community of more than this share of the members says too little. */
    private static final double MOST_IN_ONE = 0.75;

    private final Layers layers;
    private final Graph graph;
    private final Members counted;
    private final Numbering numbering;
    private final Explanation lowest;
    private final Arena arena;
    private final Workers workers;

    /** Says how a level's communities are grouped, where that is not left to the evidence alone. */
    @FunctionalInterface
    public interface Guide {
        Guide NONE = (level, links, members, arena, workers) -> Optional.empty();

        /** There is no level but that of the communities which were divided. */
        Guide FLAT = new Guide() {
            @Override
            public Optional<Partition> groups(
                    int level, Network links, IntLists members, Arena arena, Workers workers) {
                return Optional.empty();
            }

            @Override
            public boolean isTop(int level) {
                return true;
            }
        };

        /** The groups of a level, whose communities have these links and members. Divided ones count as whole. */
        Optional<Partition> groups(int level, Network links, IntLists members, Arena arena, Workers workers);

        /** Whether a level is known to have none above it. */
        default boolean isTop(int level) {
            return false;
        }

        /** Whether divided communities are a level of their own, even if there is one above that can hold the parts. */
        default boolean addsLevelForDivided() {
            return true;
        }
    }

    public Ascent(
            Layers layers, Members counted, Numbering numbering, Explanation lowest, Arena arena, Workers workers) {
        this.counted = counted;
        this.layers = layers;
        graph = layers.graph();
        this.numbering = numbering;
        this.lowest = lowest;
        this.arena = arena;
        this.workers = workers;
    }

    /**
     * Nothing is worked out until it is asked for.
     *
     * @param origins groups the communities that were divided from the same one
     * @param explainer gives the memberships of a level their strengths
     */
    public Levels levels(Partition origins, Guide guide, Function<Numbering, Explanation> explainer) {
        return new Levels(lowest, () -> climb(origins, guide), steps -> explainer.apply(memberships(steps)));
    }

    private List<Partition> climb(Partition origins, Guide guide) {
        workers.monitor().phase("levels");
        try (Arena scratch = arena.child()) {
            Cover cover = lowest.wholeCover();
            IntArray homes = scratch.unclearedInts(graph.nodeCount());
            int placed = 0;
            for (int node = 0; node < graph.nodeCount(); node++) {
                boolean isPlaced = cover.firstMembership(node) < cover.endMembership(node);
                homes.set(node, isPlaced ? cover.community(cover.firstMembership(node)) : Partition.NONE);
                placed += isPlaced && counted.contains(node) ? 1 : 0;
            }
            Network links = new CommunityLinks(
                            layers.balanced(scratch, workers), numbering.memberships(), homes, scratch)
                    .network(cover.members(), scratch, workers);
            Climb climb = new Climb(links, cover.members(), scratch);
            boolean divided = origins.count() < cover.communityCount() && climb.reunite(origins);
            for (int level = 0; climb.rise(level, guide, MOST_IN_ONE * placed); level++) {
                if (level == 0 && divided && climb.parents.size() == 2 && !guide.addsLevelForDivided()) {
                    climb.parents.set(0, Partition.chained(climb.parents, arena, workers));
                    climb.parents.remove(1);
                }
            }
            return climb.parents;
        }
    }

    /** The levels so far, and the communities of the highest. */
    private final class Climb {
        private final List<Partition> parents = new ArrayList<>();
        private final Arena scratch;
        private Network links;
        private IntLists members;

        Climb(Network links, IntLists members, Arena scratch) {
            this.links = links;
            this.members = members;
            this.scratch = scratch;
        }

        /** Returns whether that made a level. Without refinement, what was divided need not be connected. */
        boolean reunite(Partition origins) {
            Partition pieces = Blocks.given(links, origins, scratch, workers).partition();
            Partition wholes = ConnectedGroups.of(origins, pieces, members, graph, scratch, workers);
            return add(Level.of(wholes, members, graph.nodeCount(), counted, scratch, workers));
        }

        /** Returns whether to go on. A guided level that groups nothing is left out, but those above it are not. */
        boolean rise(int level, Guide guide, double sizeLimit) {
            if (members.count() < 2 || guide.isTop(level)) {
                return false;
            }
            Optional<Partition> guided = guide.groups(level, links, members, scratch, workers);
            if (guided.isPresent()) {
                add(levelOf(guided.get()));
                return true;
            }
            return addIfSupported(Blocks.of(links, scratch, workers), sizeLimit)
                    || addIfSupported(Blocks.byLinksAlone(links, scratch, workers), sizeLimit);
        }

        private boolean addIfSupported(Blocks blocks, double sizeLimit) {
            if (blocks.evidence() <= 0) {
                return false;
            }
            Level next = levelOf(blocks.partition());
            return counted.count(next.members(), 0) <= sizeLimit && add(next);
        }

        private Level levelOf(Partition groups) {
            return Level.of(groups, members, graph.nodeCount(), counted, scratch, workers);
        }

        private boolean add(Level level) {
            if (level.parents().count() == links.size()) {
                return false;
            }
            if (!parents.isEmpty()) {
                members.close();
            }
            members = level.members();
            parents.add(level.parents().copy(arena));
            Network finer = links;
            links = finer.merged(level.parents(), scratch, workers);
            finer.close();
            return true;
        }
    }

    private Numbering memberships(List<Partition> steps) {
        return new Numbering(
                lift(
                        numbering.memberships(),
                        steps.stream().map(Partition::parts).toList(),
                        arena,
                        workers),
                steps.get(steps.size() - 1).count());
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
