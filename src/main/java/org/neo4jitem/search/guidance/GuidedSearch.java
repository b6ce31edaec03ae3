package org.neo4jitem.search.guidance;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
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
import org.neo4jitem.search.finish.Finished;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.refinement.Refinement;
import org.neo4jitem.search.refinement.Resumption;
import org.neo4jitem.search.refinement.RoughCover;
import org.neo4jitem.search.rules.Restraint;
import org.neo4jitem.search.rules.Rules;

/**
 * The search under a user's {@link Guidance}. It is a {@link Resumption} under {@link GuidedRules}, from an {@link
 * GuidedStarts} or from a cover that the groups adopt. In its result the fixed communities have the first numbers.
 */
public final class GuidedSearch {
    private final Layers layers;
    private final Graph whole;
    private final Guidance wishes;
    private final OptionalDouble overlapPenalty;
    private final int maxSweeps;
    private final Workers workers;

    /** {@code whole} has the layers' nodes and edges, and may have more edges. */
    public GuidedSearch(
            Layers layers,
            Graph whole,
            Guidance wishes,
            OptionalDouble overlapPenalty,
            int maxSweeps,
            Workers workers) {
        this.layers = layers;
        this.whole = whole;
        this.wishes = wishes;
        this.overlapPenalty = overlapPenalty;
        this.maxSweeps = maxSweeps;
        this.workers = workers;
    }

    /** Finds the wished number of communities from nothing. */
    public Refinement.Result anew(Arena arena) {
        try (Arena scratch = arena.child()) {
            requireCount(scratch);
            Graph balanced = layers.balanced(scratch, workers);
            ClusteredOrder order = new ClusteredOrder(balanced, linkedNodes(scratch), scratch, workers);
            Layers copy = layers.copy(order, scratch, workers);
            Guidance onCopy = wishes.on(order.nodes(), scratch, workers);
            IntLists start = new GuidedStarts(forOutset(copy, scratch), onCopy, scratch, workers).ofCount();
            RoughCover cover = new RoughCover(start, wishes.fixedCount());
            Rules rules = rules(copy.graph(), cover, Optional.empty(), onCopy, scratch);
            Refinement.Result result = new Resumption(
                            copy, copy.graph(), start, cover.communityLimit(), Optional.empty())
                    .run(overlapPenalty, rules, maxSweeps, scratch, workers);
            return kept(result, order.restore(result.memberships(), scratch, workers), rules, arena);
        }
    }

    /**
     * Continues from a cover, or starts anew if that has another number of communities than is wished.
     *
     * @param changed the nodes to look at again, if not all; more are added
     */
    public Refinement.Result from(RoughCover earlier, Optional<Bits> changed, Arena arena) {
        try (Arena scratch = arena.child()) {
            RoughCover adopted = adopted(earlier, whole, wishes, scratch, workers);
            if (adopted.communityLimit() != wishes.count().orElse(adopted.communityLimit())) {
                return anew(arena);
            }
            requireCount(scratch);
            IntLists start = new GuidedStarts(layers.balanced(scratch, workers), wishes, scratch, workers)
                    .adding(adopted, changed.orElseGet(() -> new Bits(whole.nodeCount(), scratch)));
            Rules rules =
                    rules(layers.graph(), new RoughCover(start, adopted.communityLimit()), changed, wishes, scratch);
            Refinement.Result result = new Resumption(
                            layers,
                            layers.isSingle() ? whole : layers.graph(),
                            start,
                            adopted.communityLimit(),
                            changed)
                    .run(overlapPenalty, rules, maxSweeps, scratch, workers);
            return kept(result, result.memberships(), rules, arena);
        }
    }

    /** A cover in which each group's community, or an empty one, has the group's number. No other is empty. */
    public static RoughCover adopted(RoughCover cover, Graph graph, Guidance wishes, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntLists memberships = cover.memberships();
            Adoption adoption = new Adoption(graph, memberships, cover.communityLimit(), wishes, scratch, workers);
            IntLists members = memberships.transpose(cover.communityLimit(), scratch, workers);
            IntVector order = new IntVector(scratch);
            IntStream.range(0, wishes.groupCount()).map(adoption::communityOf).forEach(order::add);
            IntStream.range(0, members.count())
                    .filter(community -> adoption.groupOf(community) == Adoption.NONE && members.size(community) > 0)
                    .forEach(order::add);
            IntLists ordered = ListBuilder.build(order.intSize(), scratch, workers, (worker, number, out) -> {
                if (order.get(number) != Adoption.NONE) {
                    out.addAll(members, order.get(number));
                }
            });
            return new RoughCover(ordered.transpose(memberships.count(), arena, workers), ordered.count());
        }
    }

    /**
     * The layers' trial favours those that show small groups, so without known members it counts only as it does in the
     * search.
     */
    private Graph forOutset(Layers copy, Arena arena) {
        double[] ones = new double[copy.count()];
        Arrays.fill(ones, 1);
        return (wishes.groupCount() == 0 ? copy.withImportances(ones) : copy).balanced(arena, workers);
    }

    private void requireCount(Arena arena) {
        if (wishes.fixedCount() > wishes.groupCount()) {
            new Components(layers.graph(), wishes.limits(), arena, workers)
                    .require(wishes.fixedCount(), wishes.groupCount());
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

    private Rules rules(Graph graph, RoughCover start, Optional<Bits> changed, Guidance wanted, Arena arena) {
        Rules restraint = new Restraint(start.memberships(), start.communityLimit(), changed, wanted.limits(), arena);
        return new GuidedRules(restraint, wanted, graph, start.memberships(), arena, workers);
    }

    private Refinement.Result kept(Refinement.Result result, IntLists memberships, Rules rules, Arena arena) {
        Finished finished = GuidedFinish.of(
                new Finished(memberships, result.communityLimit()), whole, wishes, rules, arena, workers);
        return new Refinement.Result(
                finished.memberships(), finished.communityLimit(), result.overlapPenalty(), result.settled());
    }
}
