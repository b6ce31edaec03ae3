package org.neo4jitem.search.guidance;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.ClusteredOrder;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.refinement.Refinement;
import org.neo4jitem.search.rules.Restraint;
import org.neo4jitem.search.rules.Rules;

/**
 * The search under a user's {@link Guidance}. It resumes the {@link Refinement} under {@link GuidedRules}, from one of
 * the {@link GuidedStarts} or from a cover that the groups adopt. In its result the fixed communities come first.
 */
public final class GuidedSearch {
    private static final int SMALL_GRAPH = 250_000;

    private final Layers layers;
    private final Graph whole;
    private final Guidance guidance;
    private final Refinement refinement;
    private final Function<Arena, Memberships> unguided;
    private final Workers workers;

    /** {@code whole} has the layers' nodes and edges, and may have more edges. */
    public GuidedSearch(
            Layers layers,
            Graph whole,
            Guidance guidance,
            Refinement refinement,
            Function<Arena, Memberships> unguided,
            Workers workers) {
        this.layers = layers;
        this.whole = whole;
        this.guidance = guidance;
        this.refinement = refinement;
        this.unguided = unguided;
        this.workers = workers;
    }

    /**
     * Whether it is enough to search a graph without its hanging trees. It is not where no count is to be filled,
     * or if the trees are needed for the count or the sizes.
     */
    public static boolean canKeepTo(Graph core, Guidance guidance, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            return guidance.needsClusters()
                    && guidance.limits().most() >= core.nodeCount()
                    && new Components(core, guidance.limits(), scratch, workers).room()
                            >= guidance.count().orElse(2);
        }
    }

    /** Whether a graph has so few edges that several ways to start are worth their time. */
    public static boolean isSmall(Graph graph) {
        return graph.edgeCount() < SMALL_GRAPH;
    }

    /** The layers with their nodes in an order that does not depend on how they were loaded. */
    private record Copy(ClusteredOrder order, Layers layers, Guidance guidance, Graph forStart) {}

    private Copy copy(Arena arena) {
        ClusteredOrder order = new ClusteredOrder(layers.balanced(arena, workers), linkedNodes(arena), arena, workers);
        Layers copy = layers.copy(order.nodes(), arena, workers);
        return new Copy(order, copy, guidance.on(order.nodes(), arena, workers), forStart(copy, arena));
    }

    /**
     * Finds the wished number of communities, or the broad ones, from nothing. A count above theirs asks for groups
     * that may overlap too much for any partition to lead to them, so a small graph first tries the search without it.
     */
    public Memberships anew(Arena arena) {
        try (Arena scratch = arena.child()) {
            requireCount(scratch);
            Copy copy = copy(scratch);
            if (!guidance.needsClusters()) {
                return refined(
                        copy,
                        new GuidedStarts(copy.forStart(), copy.guidance(), scratch, workers).ofKnown(),
                        guidance.groupCount(),
                        arena);
            }
            BroadGroups broad = new BroadGroups(copy.forStart(), copy.guidance(), scratch, workers);
            int count = guidance.count().orElseGet(broad::count);
            if (count == 0) {
                return new Memberships(Guidance.nobody(whole.nodeCount(), arena), 0);
            }
            if (count > broad.count() && isSmall(whole)) {
                Memberships free = adopted(unguided.apply(scratch), whole, guidance, scratch, workers);
                if (free.communityLimit() == count) {
                    return from(free, Optional.of(new Bits(whole.nodeCount(), scratch)), arena);
                }
            }
            GuidedStarts starts =
                    new GuidedStarts(copy.forStart(), copy.guidance().withCount(count), scratch, workers);
            return refined(copy, starts.ofGuess(broad.guess(count)), count, arena);
        }
    }

    private Memberships refined(Copy copy, IntLists start, int count, Arena arena) {
        try (Arena scratch = arena.child()) {
            Memberships cover = new Memberships(start, count);
            Rules rules = rules(
                    copy.layers().graph(),
                    cover,
                    Optional.empty(),
                    copy.guidance().withCount(count),
                    scratch);
            Memberships found = Finishing.guaranteed(
                    refinement.resume(copy.layers(), cover, rules, scratch),
                    copy.layers().merged(scratch, workers),
                    rules,
                    scratch,
                    workers);
            Memberships restored =
                    new Memberships(copy.order().restore(found.ofNodes(), scratch, workers), found.communityLimit());
            return GuidedFinish.of(restored, whole, guidance.withCount(count), rules, arena, workers);
        }
    }

    /**
     * Continues from a cover, or starts anew if that has another number of communities than is wished, or than the
     * broad groups could have.
     *
     * @param changed the nodes to look at again, if not all; more are added
     */
    public Memberships from(Memberships earlier, Optional<Bits> changed, Arena arena) {
        try (Arena scratch = arena.child()) {
            Memberships adopted = adopted(earlier, whole, guidance, scratch, workers);
            int count = adopted.communityLimit();
            if (guidance.broad() && couldBeBroad(count, scratch)) {
                return new GuidedSearch(layers, whole, guidance.withCount(count), refinement, unguided, workers)
                        .from(earlier, changed, arena);
            }
            if (guidance.broad() || count != guidance.count().orElse(count)) {
                return anew(arena);
            }
            requireCount(scratch);
            IntLists start = new GuidedStarts(layers.balanced(scratch, workers), guidance, scratch, workers)
                    .adding(adopted, changed.orElseGet(() -> new Bits(whole.nodeCount(), scratch)));
            Memberships cover = new Memberships(start, adopted.communityLimit());
            Rules rules = rules(layers.graph(), cover, changed, guidance, scratch);
            Memberships found = Finishing.guaranteed(
                    refinement.resume(layers, cover, rules, scratch),
                    layers.isSingle() ? whole : layers.merged(scratch, workers),
                    rules,
                    scratch,
                    workers);
            return GuidedFinish.of(found, whole, guidance, rules, arena, workers);
        }
    }

    private boolean couldBeBroad(int count, Arena arena) {
        try (Arena scratch = arena.child()) {
            Copy copy = copy(scratch);
            return new BroadGroups(copy.forStart(), copy.guidance(), scratch, workers).allows(count);
        }
    }

    /** A cover in which each group's community, or an empty one, has the group's number. No other is empty. */
    public static Memberships adopted(Memberships cover, Graph graph, Guidance guidance, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntLists memberships = cover.ofNodes();
            Adoption adoption = new Adoption(graph, memberships, cover.communityLimit(), guidance, scratch, workers);
            IntLists members = cover.members(scratch, workers);
            IntVector order = new IntVector(scratch);
            IntStream.range(0, guidance.groupCount()).map(adoption::communityOf).forEach(order::add);
            IntStream.range(0, members.count())
                    .filter(community -> adoption.groupOf(community) == Adoption.NONE && members.size(community) > 0)
                    .forEach(order::add);
            IntLists ordered = ListBuilder.build(order.intSize(), scratch, workers, (worker, number, out) -> {
                if (order.get(number) != Adoption.NONE) {
                    out.addAll(members, order.get(number));
                }
            });
            return Memberships.ofMembers(ordered, memberships.count(), arena, workers);
        }
    }

    /**
     * The layers' trial favours those that show small groups, so without known members it counts only as it does in the
     * search.
     */
    private Graph forStart(Layers copy, Arena arena) {
        double[] ones = new double[copy.count()];
        Arrays.fill(ones, 1);
        return (guidance.groupCount() == 0 ? copy.withImportances(ones) : copy).balanced(arena, workers);
    }

    private void requireCount(Arena arena) {
        if (guidance.fixedCount() > guidance.groupCount()) {
            new Components(layers.graph(), guidance.limits(), arena, workers)
                    .require(guidance.fixedCount(), guidance.groupCount());
        }
    }

    /** In their canonical order, and then those of the tiny components that it leaves out. */
    private IntVector linkedNodes(Arena arena) {
        Graph graph = layers.graph();
        IntVector order = CanonicalOrder.of(graph, 0, arena, workers);
        IntArray numbers = GraphBuilder.numbers(order, graph.nodeCount(), arena);
        IntStream.range(0, graph.nodeCount())
                .filter(node -> numbers.get(node) < 0 && graph.degree(node) > 0)
                .forEach(order::add);
        return order;
    }

    private Rules rules(Graph graph, Memberships start, Optional<Bits> changed, Guidance guided, Arena arena) {
        Rules restraint = new Restraint(start, changed, guided.limits(), arena);
        return new GuidedRules(restraint, guided, graph, start.ofNodes(), arena, workers);
    }
}
