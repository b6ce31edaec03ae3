package org.neo4jitem.search.refinement;

import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.ListsOfLists;
import org.neo4jitem.paper.ExpandedSeeds;
import org.neo4jitem.paper.ItemSettings;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Rules;

/**
 * Improves covers by the {@link Objective}, in time that is near-linear in the edges and with the same result at any
 * concurrency. One object serves one call, and keeps what the summary reports. Once it has chosen an overlap penalty,
 * that holds for all its later work.
 */
public final class Refinement {
    private final ItemSettings item;
    private final Workers workers;
    private OptionalDouble overlapPenalty;
    private boolean settled = true;
    private boolean hasSeeded;
    private int seedCount;
    private int iterations;

    /** The overlap penalty is chosen from the graph unless it is given. */
    public Refinement(ItemSettings item, OptionalDouble overlapPenalty, Workers workers) {
        this.item = item;
        this.overlapPenalty = overlapPenalty;
        this.workers = workers;
    }

    /** Searches from nothing. The search works on copies, and closes the arena of the layers as soon as it can. */
    public Memberships anew(Layers layers, Arena ofLayers, Arena arena) {
        int nodeCount = layers.graph().nodeCount();
        try (Arena scratch = arena.child()) {
            IntLists unsearched = smallComponents(layers.graph(), scratch);
            Starts starts = new Starts(this, layers, ofLayers, scratch, workers);
            Memberships best = starts.run(scratch);
            settled = starts.settled();
            IntLists further = unsearched.transpose(nodeCount, scratch, workers);
            IntLists ofNodes = ListBuilder.build(nodeCount, arena, workers, (worker, node, out) -> {
                out.addAll(best.ofNodes(), node);
                if (further.size(node) > 0) {
                    out.add(best.communityLimit() + further.first(node));
                }
            });
            return new Memberships(ofNodes, best.communityLimit() + unsearched.count());
        }
    }

    /** The components that are large enough for one community and too small for two, which the starts leave out. */
    private IntLists smallComponents(Graph graph, Arena arena) {
        try (Arena scratch = arena.child()) {
            IntLists all = Partition.components(graph, scratch, workers).members(scratch, workers);
            return ListsOfLists.build(all.count(), new IntVector(scratch), arena, workers, (worker, component, out) -> {
                if (all.size(component) >= Objective.LEAST_SIZE
                        && all.size(component) < CanonicalOrder.LEAST_COMPONENT) {
                    out.add(all.size(component));
                    out.addAll(all, component);
                }
            });
        }
    }

    /**
     * Continues from a finished cover, and changes only what the rules allow. Returns the members of each community,
     * which have yet to be {@linkplain Finishing#guaranteed finished}.
     */
    public IntLists resume(Layers layers, Memberships earlier, Rules rules, Arena arena) {
        try (Arena scratch = arena.child()) {
            IntLists members;
            try (Arena own = arena.child()) {
                Model model = model(layers, bounded(earlier, community -> community, own), Climb.LEAST_BACKGROUND, own);
                Climb climb = new Climb(model, rules, own, workers);
                climb.resume();
                climb.setOverlapPenalty(penaltyFor(model, own));
                climb.review();
                settled = climb.converge(item.maxIterations());
                members = model.members(scratch, workers);
            }
            return withUnsearched(
                    Finishing.withEvident(members, layers, rules, scratch, workers), earlier, layers.graph(), arena);
        }
    }

    /** The given or the chosen one; empty if none was given and nothing has been searched. */
    public OptionalDouble overlapPenalty() {
        return overlapPenalty;
    }

    /** Whether no node wanted to move in the end. */
    public boolean settled() {
        return settled;
    }

    /** The seeds of the first start. */
    public int seedCount() {
        return seedCount;
    }

    /** The iterations of the paper's EM in the first start. */
    public int iterations() {
        return iterations;
    }

    /** ITEM's communities, numbered by their first nodes, so that those of one tile are near each other in memory. */
    Memberships seeded(Layers layers, Arena arena) {
        try (Arena scratch = arena.child()) {
            ExpandedSeeds seeds =
                    ExpandedSeeds.of(layers.balanced(scratch, workers), item, !hasSeeded, scratch, workers);
            if (!hasSeeded) {
                hasSeeded = true;
                seedCount = seeds.seedCount();
                iterations = seeds.outcome().iterations();
                workers.monitor().phase("refinement");
            }
            IntLists lists = seeds.memberships();
            IntArray numbers = scratch.unclearedInts(seeds.seedCount()).fill(-1);
            int count = 0;
            for (long at = 0; at < lists.totalSize(); at++) {
                if (numbers.get(lists.get(at)) < 0) {
                    numbers.set(lists.get(at), count++);
                }
            }
            return bounded(new Memberships(lists, count), numbers::get, arena);
        }
    }

    /**
     * Climbs from the rough cover of a model, and returns whether the nodes came to rest.
     *
     * @param clusters the nodes of each of the graph's clusters, which are offered as communities too
     */
    boolean climb(Model model, IntLists clusters, Arena arena) {
        Climb climb = new Climb(model, Rules.NONE, arena, workers);
        climb.open(clusters);
        // The opening does not depend on the penalty, so giving the chosen one repeats the result.
        climb.setOverlapPenalty(penaltyFor(model, arena));
        for (int round = Budget.of(model.layers()).rounds(); round > 0; round--) {
            climb.round();
        }
        return climb.converge(item.maxIterations());
    }

    /** Closes the cover. */
    Model model(Layers layers, Memberships cover, double backgroundShare, Arena arena) {
        try (cover) {
            return new Model(layers, cover.ofNodes(), cover.communityLimit(), backgroundShare, arena, workers);
        }
    }

    private double penaltyFor(Model model, Arena arena) {
        if (overlapPenalty.isEmpty()) {
            overlapPenalty = OptionalDouble.of(PenaltyChoice.of(model, arena, workers));
        }
        return overlapPenalty.getAsDouble();
    }

    /** Each node's first communities, as many as the search allows, by new numbers. */
    private Memberships bounded(Memberships cover, IntUnaryOperator numbers, Arena arena) {
        IntLists all = cover.ofNodes();
        IntLists first = ListBuilder.build(all.count(), arena, workers, (worker, node, out) -> {
            long start = out.size();
            for (int i = 0; i < Math.min(all.size(node), Objective.MAX_MEMBERSHIPS); i++) {
                out.add(numbers.applyAsInt(all.get(all.start(node) + i)));
            }
            out.values().sort(start, out.size());
        });
        return new Memberships(first, cover.communityLimit());
    }

    /** Adds the earlier memberships that the search has not seen: those of a node without edges, and a hub's last. */
    private IntLists withUnsearched(IntLists members, Memberships earlier, Graph searched, Arena arena) {
        IntLists before = earlier.ofNodes();
        try (IntLists unseen = Grouping.group(members.count(), before.count(), arena, workers, (from, to, groups) -> {
            for (int node = from; node < to; node++) {
                int seen = searched.degree(node) == 0 ? 0 : Objective.MAX_MEMBERSHIPS;
                for (long at = before.start(node) + seen; at < before.end(node); at++) {
                    groups.add(before.get(at), node);
                }
            }
        })) {
            return ListBuilder.build(members.count(), arena, workers, (worker, community, out) -> {
                long start = out.size();
                out.addAll(members, community);
                out.addAll(unseen, community);
                out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
            });
        }
    }
}
