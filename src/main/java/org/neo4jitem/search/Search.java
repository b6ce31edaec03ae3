package org.neo4jitem.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.HalvedArcs;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.TypedArcs;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.guidance.Guidance;
import org.neo4jitem.search.guidance.GuidedSearch;
import org.neo4jitem.search.guidance.KnownLayers;
import org.neo4jitem.search.model.Excerpt;
import org.neo4jitem.search.model.Layering;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.refinement.Refinement;
import org.neo4jitem.search.refinement.SearchInput;
import org.neo4jitem.search.rules.Restraint;
import org.neo4jitem.search.rules.SizeLimits;
import org.neo4jitem.search.types.DirectionTrial;
import org.neo4jitem.search.types.Halves;
import org.neo4jitem.search.types.TypeFit;

/**
 * The driver of the search for one call. It decides what to make of the graph's types and direction, and then runs the
 * {@link Refinement}, from nothing or from a stored result, and with or without a user's {@link Guidance}.
 */
public final class Search {
    private final PropertyGraph whole;
    private final Optional<Guidance> guidance;
    private final Refinement refinement;
    private final Workers workers;
    private final Layers layers;
    private final double[] importances;
    private final boolean[] directionTells;
    /** The types whose links end at the receiving halves. Where labels give the direction away, the layers have it. */
    private final boolean[] apart;

    public Search(
            PropertyGraph whole, Optional<Guidance> guidance, Refinement refinement, Arena arena, Workers workers) {
        this.whole = whole;
        this.guidance = guidance;
        this.refinement = refinement;
        this.workers = workers;
        List<LinkType> types = whole.types();
        if (types.size() < 2 && types.stream().noneMatch(LinkType::isProperty)) {
            layers = Layers.single(whole.graph());
            importances = types.stream().mapToDouble(type -> 1).toArray();
        } else {
            Layering layering = new Layering(TypedArcs.of(whole));
            Layers tried = layering.layers(arena, workers);
            layers = guidance.filter(any ->
                            types.stream().allMatch(type -> type.givenWeight().isEmpty()))
                    .map(given -> KnownLayers.inform(tried, given, arena, workers))
                    .orElse(tried);
            importances = layering.importances(layers);
        }
        directionTells = new boolean[types.size()];
        apart = new boolean[types.size()];
        if (whole.isDirected()) {
            DirectionTrial.Verdict[] verdicts = DirectionTrial.run(whole, importances, arena, workers);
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

    /** The graph's own nodes and edges, without direction. */
    public Layers layers() {
        return layers;
    }

    /** One for each of the graph's types, in their order. */
    public List<TypeFit> types() {
        return IntStream.range(0, importances.length)
                .mapToObj(type -> new TypeFit(
                        whole.types().get(type).givenWeight().orElse(importances[type]),
                        importances[type] == 0,
                        directionTells[type]))
                .toList();
    }

    /** Searches from nothing. Without guidance, the graph may be a part of a larger one. */
    public Memberships anew(Excerpt excerpt, Arena arena) {
        if (guidance.isEmpty()) {
            return freely(excerpt, arena);
        }
        try (Arena scratch = arena.child()) {
            if (guidance.get().count().isPresent()) {
                workers.monitor().phase("refinement");
                return guided(scratch).anew(arena);
            }
            Memberships free = freely(excerpt, scratch);
            return guided(scratch).from(free, Optional.of(new Bits(whole.graph().nodeCount(), scratch)), arena);
        }
    }

    /** Continues from an earlier result, and lets no community outgrow the limits. */
    public Memberships resume(EarlierResult earlier, SizeLimits limits, Arena arena) {
        if (earlier.upToDate()) {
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
            if (!hasHalves()) {
                return resume(SearchInput.of(layers, scratch, workers), earlier, limits, arena);
            }
            // Many a half is rightly in no community, and a member can have two.
            SizeLimits ofHalves = new SizeLimits(
                    Members.ALL, Integer.MAX_VALUE, (int) Math.min(Integer.MAX_VALUE, 2L * limits.most()));
            SearchInput input = new Halves(whole, apart, scratch, workers).make(scratch);
            EarlierResult divided = Halves.divide(earlier, input.reach(), scratch, workers);
            return joined(input.reach(), resume(input, divided, ofHalves, scratch), arena);
        }
    }

    private Memberships resume(SearchInput input, EarlierResult earlier, SizeLimits limits, Arena arena) {
        return refinement.resume(
                input, earlier.cover(), new Restraint(earlier.cover(), earlier.changed(), limits, arena), arena);
    }

    private Memberships freely(Excerpt excerpt, Arena arena) {
        try (Arena scratch = arena.child()) {
            if (!hasHalves()) {
                return refinement.anew(SearchInput.source(layers, scratch, workers), excerpt, arena);
            }
            Halves halves = new Halves(whole, apart, scratch, workers);
            Memberships found = refinement.anew(halves, excerpt.renumbered(half -> half / 2), scratch);
            return joined(halves.reach(), found, arena);
        }
    }

    private GuidedSearch guided(Arena arena) {
        Layers searched = SearchInput.of(layers, arena, workers).layers();
        return new GuidedSearch(searched, whole.graph(), guidance.orElseThrow(), refinement, workers);
    }

    /** Whether the trials of its types and their direction have shown that the graph has communities. */
    public boolean isKnownToHaveStructure() {
        return layers.areTelling() || hasHalves();
    }

    private boolean hasHalves() {
        return IntStream.range(0, apart.length).anyMatch(type -> apart[type]);
    }

    private Memberships joined(Graph halves, Memberships found, Arena arena) {
        try (Arena scratch = arena.child()) {
            IntLists ofNodes = Halves.join(found.ofNodes(), halves, scratch, workers);
            return Finishing.guaranteed(
                    new Memberships(ofNodes, found.communityLimit()), whole.graph(), arena, workers);
        }
    }
}
