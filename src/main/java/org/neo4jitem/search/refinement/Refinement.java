package org.neo4jitem.search.refinement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.paper.ExpandedSeeds;
import org.neo4jitem.paper.ItemSettings;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.Sections;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Rules;

/**
 * Improves covers by the {@link Objective}, in time that is near-linear in the edges and with the same result at any
 * concurrency. One object serves one call, and keeps what the summary reports.
 */
public final class Refinement {
    private final ItemSettings item;
    private final boolean brief;
    private final Workers workers;
    private final OptionalDouble givenPenalty;
    private OptionalDouble overlapPenalty;
    private boolean settled = true;
    private boolean hasSeeded;
    private int seedCount;
    private int iterations;

    /**
     * The overlap penalty is chosen from the graph unless it is given. A {@code brief} one gives even a small graph
     * only one search.
     */
    public Refinement(ItemSettings item, OptionalDouble overlapPenalty, boolean brief, Workers workers) {
        this.brief = brief;
        this.item = item;
        this.overlapPenalty = overlapPenalty;
        givenPenalty = overlapPenalty;
        this.workers = workers;
    }

    /**
     * Searches from nothing, each of the graph's {@link Sections} by itself. A component that is too small for two
     * communities is one. The search works on copies, and closes the arena of the layers as soon as it has them.
     */
    public Memberships anew(Layers layers, Arena ofLayers, Arena arena) {
        int nodeCount = layers.graph().nodeCount();
        try (Arena scratch = arena.child()) {
            Sections sections = new Sections(layers.graph(), ofLayers, workers);
            List<Section> parts = IntStream.range(0, sections.count())
                    .mapToObj(number -> section(layers, sections, number, scratch))
                    .filter(part -> part.nodes().size() > 0)
                    .sorted(Comparator.comparingInt(
                            part -> -part.layers().graph().edgeCount()))
                    .toList();
            List<IntLists> found = new ArrayList<>(List.of(smallComponents(sections, scratch)));
            ofLayers.close();
            int searchedNodes =
                    parts.stream().mapToInt(part -> part.nodes().intSize()).sum();
            for (Section part : parts) {
                Starts starts = new Starts(this, part.layers(), part.arena(), searchedNodes, scratch, workers);
                IntLists members = starts.run(scratch);
                for (long at = 0; at < members.totalSize(); at++) {
                    members.values().set(at, part.nodes().get(members.get(at)));
                }
                found.add(members);
                settled &= starts.settled();
                if (overlapPenalty.isEmpty()) {
                    overlapPenalty = OptionalDouble.of(starts.overlapPenalty());
                }
            }
            overlapPenalty = OptionalDouble.of(overlapPenalty.orElse(1));
            return Memberships.ofMembers(IntLists.joined(found, scratch), nodeCount, arena, workers);
        }
    }

    /** The layers of one section, in an arena of their own, and for each of their nodes that of the whole graph. */
    private record Section(Layers layers, Arena arena, IntVector nodes) {}

    private Section section(Layers whole, Sections sections, int number, Arena arena) {
        IntVector nodes = new IntVector(arena);
        IntStream.range(0, whole.graph().nodeCount())
                .filter(node -> sections.of(node) == number && sections.isSearched(node))
                .forEach(nodes::add);
        Arena own = arena.child();
        return new Section(whole.copy(nodes, own, workers), own, nodes);
    }

    private IntLists smallComponents(Sections sections, Arena arena) {
        try (IntLists all = sections.components().members(arena, workers)) {
            return ListBuilder.build(all.count(), arena, workers, (worker, component, out) -> {
                if (all.size(component) >= Objective.LEAST_SIZE && !sections.isSearched(all.first(component))) {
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
            IntPredicate isSeen = seen(earlier, layers.graph(), scratch);
            IntLists members;
            try (Arena own = arena.child()) {
                Memberships start = bounded(earlier, community -> isSeen.test(community) ? community : -1, own);
                Model model = model(layers, start, Climb.LEAST_BACKGROUND, own);
                Climb climb = new Climb(model, rules, own, workers);
                climb.resume();
                overlapPenalty =
                        OptionalDouble.of(overlapPenalty.orElseGet(() -> PenaltyChoice.of(model, own, workers)));
                climb.setOverlapPenalty(overlapPenalty.getAsDouble());
                climb.review();
                settled = climb.converge(item.maxIterations());
                members = model.members(scratch, workers);
            }
            return withUnsearched(
                    Finishing.withEvident(members, layers, rules, scratch, workers),
                    earlier,
                    isSeen,
                    layers.graph(),
                    rules,
                    arena);
        }
    }

    /** The given one, or that chosen for the largest section; empty if none was given and nothing has been searched. */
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

    OptionalDouble givenPenalty() {
        return givenPenalty;
    }

    Budget budget(Layers layers) {
        return brief ? Budget.LEAST : Budget.of(layers.graph());
    }

    int maxSweeps() {
        return item.maxIterations();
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

    /** Closes the cover. */
    Model model(Layers layers, Memberships cover, double backgroundShare, Arena arena) {
        try (cover) {
            return new Model(layers, cover.ofNodes(), cover.communityLimit(), backgroundShare, arena, workers);
        }
    }

    /** Each node's first communities, as many as the search allows, by new numbers. Those below 0 are dropped. */
    private Memberships bounded(Memberships cover, IntUnaryOperator numbers, Arena arena) {
        IntLists all = cover.ofNodes();
        IntLists first = ListBuilder.build(all.count(), arena, workers, (worker, node, out) -> {
            long start = out.size();
            for (int i = 0; i < Math.min(all.size(node), Objective.MAX_MEMBERSHIPS); i++) {
                int number = numbers.applyAsInt(all.get(all.start(node) + i));
                if (number >= 0) {
                    out.add(number);
                }
            }
            out.values().sort(start, out.size());
        });
        return new Memberships(first, cover.communityLimit());
    }

    /** Tells the communities that the search can judge. Of a hub with its leaves, it would see only the hub. */
    private static IntPredicate seen(Memberships earlier, Graph searched, Arena arena) {
        IntArray with = arena.ints(earlier.communityLimit());
        IntArray without = arena.ints(earlier.communityLimit());
        IntLists ofNodes = earlier.ofNodes();
        for (int node = 0; node < ofNodes.count(); node++) {
            for (long at = ofNodes.start(node), end = ofNodes.end(node); at < end; at++) {
                (searched.degree(node) > 0 ? with : without).add(ofNodes.get(at), 1);
            }
        }
        return community ->
                with.get(community) >= Math.min(Objective.LEAST_SIZE, with.get(community) + without.get(community));
    }

    /**
     * Adds the earlier memberships that the search has not seen, among them a hub's last. It has no say over an
     * unchanged node none of whose communities it has seen, since that only looked homeless to it.
     */
    private IntLists withUnsearched(
            IntLists members, Memberships earlier, IntPredicate isSeen, Graph searched, Rules rules, Arena arena) {
        IntLists before = earlier.ofNodes();
        IntPredicate isJudged = node -> rules.isOpen(node)
                || before.size(node) == 0
                || LongStream.range(before.start(node), before.end(node)).anyMatch(at -> isSeen.test(before.get(at)));
        try (IntLists unseen = Grouping.group(members.count(), before.count(), arena, workers, (from, to, groups) -> {
            for (int node = from; node < to; node++) {
                int seen = searched.degree(node) == 0 ? 0 : Objective.MAX_MEMBERSHIPS;
                for (long at = before.start(node); at < before.end(node); at++) {
                    if (at >= before.start(node) + seen || !isSeen.test(before.get(at))) {
                        groups.add(before.get(at), node);
                    }
                }
            }
        })) {
            return ListBuilder.build(members.count(), arena, workers, (worker, community, out) -> {
                long start = out.size();
                for (long at = members.start(community), end = members.end(community); at < end; at++) {
                    if (isJudged.test(members.get(at))) {
                        out.add(members.get(at));
                    }
                }
                out.addAll(unseen, community);
                out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
            });
        }
    }
}
