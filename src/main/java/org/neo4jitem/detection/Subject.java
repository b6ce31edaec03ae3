package org.neo4jitem.detection;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.HalvedArcs;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.TypedArcs;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.finish.Finished;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.guidance.Guidance;
import org.neo4jitem.search.guidance.GuidedSearch;
import org.neo4jitem.search.guidance.KnownLayers;
import org.neo4jitem.search.model.Excerpt;
import org.neo4jitem.search.model.Layering;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.refinement.RoughCover;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * A property graph as the search takes it: its types in {@link Layers} and, where direction tells, its nodes in {@link
 * Halves}.
 */
final class Subject {
    private final PropertyGraph whole;
    private final Optional<Guidance> wishes;
    private final Layers layers;
    private final double[] importances;
    private final boolean[] directionTells;

    /** The types whose links end at the receiving halves. Where labels give the direction away, the layers have it. */
    private final boolean[] apart;

    /** Without {@code refine}, the graph counts as one type. */
    Subject(PropertyGraph whole, boolean refine, Optional<Guidance> wishes, Arena arena, Workers workers) {
        this.whole = whole;
        this.wishes = wishes;
        List<LinkType> types = whole.types();
        if (!refine || (types.size() < 2 && types.stream().noneMatch(LinkType::isProperty))) {
            layers = Layers.single(whole.graph());
            importances = types.stream().mapToDouble(type -> 1).toArray();
        } else {
            Layering layering = new Layering(TypedArcs.of(whole));
            Layers tried = layering.layers(arena, workers);
            layers = wishes.filter(any ->
                            types.stream().allMatch(type -> type.givenWeight().isEmpty()))
                    .map(given -> KnownLayers.inform(tried, given, arena, workers))
                    .orElse(tried);
            importances = layering.importances(layers);
        }
        directionTells = new boolean[types.size()];
        apart = new boolean[types.size()];
        if (refine && whole.isDirected()) {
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
    Layers layers() {
        return layers;
    }

    /** One for each of the graph's types, in their order. */
    List<TypeFit> types() {
        return IntStream.range(0, importances.length)
                .mapToObj(type -> new TypeFit(
                        whole.types().get(type).givenWeight().orElse(importances[type]),
                        importances[type] == 0,
                        directionTells[type]))
                .toList();
    }

    Optional<Guidance> wishes() {
        return wishes;
    }

    Found search(Settings settings, Arena arena, Workers workers) {
        if (wishes.isEmpty()) {
            return searchFreely(Excerpt.WHOLE, settings, arena, workers);
        }
        try (Arena scratch = arena.child()) {
            if (wishes.get().count().isPresent()) {
                workers.monitor().phase("refinement");
                return Found.of(guided(settings.overlapPenalty(), settings, scratch, workers)
                        .anew(arena));
            }
            Found free = searchFreely(Excerpt.WHOLE, settings, scratch, workers);
            Optional<Bits> none = Optional.of(new Bits(whole.graph().nodeCount(), scratch));
            return Found.of(guided(free.overlapPenalty(), settings, scratch, workers)
                            .from(new RoughCover(free.memberships(), free.communityLimit()), none, arena))
                    .after(free);
        }
    }

    private GuidedSearch guided(OptionalDouble overlapPenalty, Settings settings, Arena arena, Workers workers) {
        return new GuidedSearch(
                Searched.of(layers, arena, workers).layers(),
                whole.graph(),
                wishes.orElseThrow(),
                overlapPenalty,
                settings.maxIterations(),
                workers);
    }

    /** Without wishes. The graph may be a part of a larger one. */
    Found searchFreely(Excerpt excerpt, Settings settings, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            if (hasHalves()) {
                Halves halves = new Halves(whole, apart, scratch, workers);
                Found found = Starts.search(halves, excerpt.renumbered(half -> half / 2), settings, scratch, workers);
                return joined(halves.reach(), found, arena, workers);
            }
            return Starts.search(Searched.source(layers, scratch, workers), excerpt, settings, arena, workers);
        }
    }

    Found resume(EarlierResult earlier, Settings settings, SizeLimits limits, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            if (wishes.isPresent()) {
                return Found.of(guided(settings.overlapPenalty(), settings, scratch, workers)
                        .from(
                                new RoughCover(earlier.memberships(), earlier.communityCount()),
                                earlier.changed(),
                                arena));
            }
            if (hasHalves()) {
                Halves halves = new Halves(whole, apart, scratch, workers);
                // Many a half is rightly in no community, and a member can have two.
                SizeLimits ofHalves = new SizeLimits(
                        Members.ALL, Integer.MAX_VALUE, (int) Math.min(Integer.MAX_VALUE, 2L * limits.most()));
                Searched searched = halves.make(scratch);
                Found found = searched.resume(
                        Halves.divide(earlier, searched.reach(), scratch, workers),
                        settings,
                        ofHalves,
                        scratch,
                        workers);
                return joined(searched.reach(), found, arena, workers);
            }
            return Searched.of(layers, scratch, workers).resume(earlier, settings, limits, arena, workers);
        }
    }

    /** Whether the trials of its types and their direction have shown that the graph has communities. */
    boolean isKnownToHaveStructure() {
        return layers.areTelling() || hasHalves();
    }

    private boolean hasHalves() {
        return IntStream.range(0, apart.length).anyMatch(type -> apart[type]);
    }

    private Found joined(Graph halves, Found found, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Finished finished = Finishing.guaranteed(
                    Halves.join(found.memberships(), halves, scratch, workers),
                    found.communityLimit(),
                    whole.graph(),
                    arena,
                    workers);
            return new Found(
                    finished.memberships(),
                    finished.communityLimit(),
                    found.seedCount(),
                    found.iterations(),
                    found.converged(),
                    found.overlapPenalty(),
                    Optional.empty());
        }
    }
}
