package org.neo4jitem.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.property.HalvedArcs;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.Core;
import org.neo4jitem.search.evidence.LightEdges;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.guidance.Guidance;
import org.neo4jitem.search.guidance.GuidedSearch;
import org.neo4jitem.search.guidance.KnownLayers;
import org.neo4jitem.search.model.Excerpt;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.refinement.Refinement;
import org.neo4jitem.search.rules.Restraint;
import org.neo4jitem.search.rules.Rules;
import org.neo4jitem.search.rules.SizeLimits;
import org.neo4jitem.search.types.DirectionTrial;
import org.neo4jitem.search.types.Halves;
import org.neo4jitem.search.types.Personas;
import org.neo4jitem.search.types.SearchGraph;
import org.neo4jitem.search.types.SearchedLayers;
import org.neo4jitem.search.types.SingleType;
import org.neo4jitem.search.types.TypeEvidence;
import org.neo4jitem.search.types.TypeFit;

/**
 * The driver of the search for one call. It decides what to make of the graph's types and direction, and then runs the
 * {@link Refinement}, from nothing or from a stored result, and with or without a user's {@link Guidance}.
 *
 * <p>A graph of one type is searched as it is. With several, the search runs on its nodes' {@link Personas}, and where
 * direction tells, on their {@link Halves}. In each case the trees that hang from the {@link Core} are placed
 * afterwards.
 */
final class Search implements CoverSearch {
    private final PropertyGraph whole;
    private final Optional<Guidance> guidance;
    private final Refinement refinement;
    private final Workers workers;
    private final Optional<TypeEvidence> evidence;
    private final double[] importances;
    /** The same, but 0 for a type that is mostly left out of the search, such as one that only shapes the levels. */
    private final double[] searched;

    private final boolean[] directionTells;
    /** The types whose links end at the receiving halves. Where labels give the direction away, the layers have it. */
    private final boolean[] apart;

    private final Layers layers;

    Search(PropertyGraph whole, Optional<Guidance> guidance, Refinement refinement, Arena arena, Workers workers) {
        this.whole = whole;
        this.guidance = guidance;
        this.refinement = refinement;
        this.workers = workers;
        List<LinkType> types = whole.types();
        evidence = types.size() < 2 && types.stream().noneMatch(LinkType::isProperty)
                ? Optional.empty()
                : Optional.of(new TypeEvidence(whole, arena, workers));
        Layers tried = evidence.map(typed -> typed.layers(arena, workers)).orElse(Layers.single(whole.graph()));
        layers = guidance.filter(any ->
                        types.stream().allMatch(type -> type.givenWeight().isEmpty()))
                .map(given -> KnownLayers.inform(tried, given, arena, workers))
                .orElse(tried);
        importances = evidence.map(typed -> typed.importances(layers))
                .orElse(types.stream().mapToDouble(type -> 1).toArray());
        double[] shares = evidence.filter(any -> guidance.isEmpty())
                .map(TypeEvidence::sharesSearched)
                .orElse(importances);
        searched = IntStream.range(0, types.size())
                .mapToDouble(type -> guidance.isEmpty() && shares[type] < 0.5 ? 0 : importances[type])
                .toArray();
        directionTells = new boolean[types.size()];
        apart = new boolean[types.size()];
        if (whole.isDirected()) {
            DirectionTrial.Verdict[] verdicts = DirectionTrial.run(whole, searched, arena, workers);
            for (int type = 0; type < apart.length; type++) {
                boolean byLabels = types.get(type).isDirected() && followsLabels(types.get(type));
                apart[type] = verdicts[type] == DirectionTrial.Verdict.MUCH
                        && !byLabels
                        && (apart.length > 1 || HalvedArcs.anyTie(whole));
                directionTells[type] = verdicts[type] != DirectionTrial.Verdict.NOTHING || byLabels;
            }
        }
    }

    private static boolean followsLabels(LinkType type) {
        Set<Integer> sources =
                type.ends().stream().map(LinkType.Ends::sourceLabelSet).collect(Collectors.toSet());
        return type.ends().stream().map(LinkType.Ends::targetLabelSet).noneMatch(sources::contains);
    }

    @Override
    public Layers layers() {
        return layers;
    }

    @Override
    public List<TypeFit> types() {
        return IntStream.range(0, importances.length)
                .mapToObj(type -> new TypeFit(
                        whole.types().get(type).givenWeight().orElse(importances[type]),
                        searched[type] == 0,
                        directionTells[type]))
                .toList();
    }

    @Override
    public boolean isSearched(int node) {
        return LongStream.range(whole.graph().firstArc(node), whole.graph().endArc(node))
                .anyMatch(arc -> (guidance.isPresent() || evidence.isEmpty())
                        ? layers.importance(layers.of(arc)) > 0
                        : evidence.get().isSearched(node, arc));
    }

    @Override
    public boolean isKnownToHaveStructure() {
        return evidence.filter(TypeEvidence::anyTells).isPresent() || hasHalves();
    }

    @Override
    public Memberships anew(Excerpt excerpt, Arena arena) {
        if (guidance.isEmpty()) {
            return freely(excerpt, arena);
        }
        try (Arena scratch = arena.child()) {
            if (guidance.get().isCounted()) {
                workers.monitor().phase("refinement");
                return guided(scratch).anew(arena);
            }
            Memberships free = freely(excerpt, scratch);
            return guided(scratch).from(free, Optional.of(new Bits(whole.graph().nodeCount(), scratch)), arena);
        }
    }

    @Override
    public Memberships resume(EarlierResult earlier, SizeLimits limits, Arena arena) {
        if (earlier.upToDate()) {
            evidence.ifPresent(TypeEvidence::release);
            IntLists same = ListBuilder.build(
                    whole.graph().nodeCount(),
                    arena,
                    workers,
                    (worker, node, out) -> out.addAll(earlier.memberships(), node));
            Memberships plain = new Memberships(same, earlier.communityCount());
            return guidance.map(given -> GuidedSearch.adopted(plain, whole.graph(), given, arena, workers))
                    .orElse(plain);
        }
        try (Arena scratch = arena.child()) {
            if (guidance.isPresent()) {
                return guided(scratch).from(earlier.cover(), earlier.changed(), arena);
            }
            SearchGraph parts = searchGraph(scratch);
            Memberships start = parts.divide(earlier.cover(), scratch);
            Optional<Bits> changed = earlier.changed().map(nodes -> {
                Bits open = new Bits(start.ofNodes().count(), scratch);
                IntStream.range(0, start.ofNodes().count())
                        .filter(part -> nodes.contains(parts.owner(part)))
                        .forEach(open::add);
                return open;
            });
            Rules ofParts = new Restraint(start, changed, parts.limits(limits), scratch);
            IntLists found = refinement.resume(parts.layers(part -> false, scratch), start, ofParts, scratch);
            Memberships joined =
                    parts.join(Memberships.ofMembers(found, start.ofNodes().count(), scratch, workers), scratch);
            Rules ofNodes = new Restraint(earlier.cover(), earlier.changed(), limits, scratch);
            return Finishing.guaranteed(joined.members(scratch, workers), reach(scratch), ofNodes, arena, workers);
        }
    }

    private Memberships freely(Excerpt excerpt, Arena arena) {
        try (Arena scratch = arena.child()) {
            SearchGraph parts = searchGraph(scratch);
            Arena own = scratch.child();
            Excerpt ofParts = excerpt.renumbered(parts::owner);
            // A node at the edge of an excerpt only looks like a leaf.
            Layers searchedLayers = parts.layers(
                    part -> parts.graph().degree(part) == 1 && ofParts.seen().applyAsDouble(part) < 1, own);
            Memberships found = refinement.anew(searchedLayers.asPart(ofParts), own, scratch);
            if (parts.graph() == whole.graph()) {
                return Finishing.placedIn(whole.graph(), found, Rules.NONE, arena, workers);
            }
            Memberships joined =
                    parts.join(Finishing.placedIn(parts.graph(), found, Rules.NONE, scratch, workers), scratch);
            return Finishing.guaranteed(joined.members(scratch, workers), reach(scratch), Rules.NONE, arena, workers);
        }
    }

    private SearchGraph searchGraph(Arena arena) {
        if (hasHalves()) {
            evidence.ifPresent(TypeEvidence::release);
            return new Halves(whole, apart, searched, arena, workers);
        }
        return evidence.<SearchGraph>map(typed -> typed.personas(arena, workers))
                .orElseGet(() -> new SingleType(whole.graph(), workers));
    }

    /** The edges along which a node can be placed: all but those that are noise. */
    private Graph reach(Arena arena) {
        return evidence.map(typed -> GraphBuilder.filtered(whole.graph(), typed::isSearched, arena, workers))
                .orElse(whole.graph());
    }

    private GuidedSearch guided(Arena arena) {
        if (!GuidedSearch.isSmall(whole.graph())) {
            evidence.ifPresent(TypeEvidence::release);
        }
        Guidance given = guidance.orElseThrow();
        Core core = new Core(whole.graph(), node -> given.known().size(node) > 0, arena, workers);
        Graph detached = GraphBuilder.filtered(whole.graph(), core::holds, arena, workers);
        boolean inCore = GuidedSearch.canKeepTo(detached, given, arena, workers);
        Layers searched = layers.isSingle()
                ? Layers.single(LightEdges.forSearch(inCore ? detached : whole.graph(), arena, workers))
                : SearchedLayers.of(
                        layers,
                        evidence.orElseThrow().families(),
                        (node, arc) -> !inCore || core.holds(node, arc),
                        arena,
                        workers);
        return new GuidedSearch(searched, whole.graph(), given, refinement, own -> freely(Excerpt.WHOLE, own), workers);
    }

    private boolean hasHalves() {
        return IntStream.range(0, apart.length).anyMatch(type -> apart[type]);
    }
}
