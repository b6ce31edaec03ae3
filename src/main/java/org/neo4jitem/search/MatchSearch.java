package org.neo4jitem.search;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.HeavyGroups;
import org.neo4jitem.search.model.Excerpt;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.records.Linkage;
import org.neo4jitem.search.refinement.Refinement;
import org.neo4jitem.search.rules.SizeLimits;
import org.neo4jitem.search.types.TypeFit;

/**
 * Gives the {@link Search} only the matches of a graph: those of a {@link Linkage}, or else its {@link HeavyGroups}. A
 * node without a match is in no community.
 */
record MatchSearch(
        PropertyGraph whole,
        Graph matches,
        Optional<Linkage> linkage,
        IntPredicate isNoise,
        Refinement refinement,
        Workers workers)
        implements CoverSearch {
    @Override
    public Layers layers() {
        return Layers.single(whole.graph());
    }

    @Override
    public List<TypeFit> types() {
        return IntStream.range(0, whole.types().size()).mapToObj(this::fit).toList();
    }

    private TypeFit fit(int type) {
        OptionalDouble ofField =
                linkage.map(records -> records.importance(type)).orElse(OptionalDouble.of(1));
        boolean noise = ofField.isEmpty() && isNoise.test(type);
        return new TypeFit(
                whole.types().get(type).givenWeight().orElse(ofField.orElse(noise ? 0 : 1)),
                noise,
                false,
                linkage.map(records -> records.placeholders(type)).orElse(List.of()));
    }

    @Override
    public boolean isAlone(int node) {
        return matches.degree(node) == 0;
    }

    @Override
    public boolean isKnownToHaveStructure() {
        return true;
    }

    @Override
    public boolean hasLevels() {
        return linkage.isEmpty();
    }

    @Override
    public Memberships anew(Excerpt excerpt, Arena arena) {
        try (Arena scratch = arena.child()) {
            Search search = new Search(PropertyGraph.of(matches), Optional.empty(), refinement, scratch, workers);
            return withValues(search.anew(excerpt, scratch), arena);
        }
    }

    /** Matches fall into small components, which a change elsewhere does not touch, so they need no restraint. */
    @Override
    public Memberships resume(EarlierResult earlier, SizeLimits limits, Arena arena) {
        return earlier.upToDate() ? withValues(earlier.cover(), arena) : anew(Excerpt.WHOLE, arena);
    }

    @Override
    public void weigh(Cover cover, FloatArray confidences) {
        linkage.ifPresent(records -> records.weigh(cover, confidences, workers));
    }

    private Memberships withValues(Memberships found, Arena arena) {
        IntLists lists = found.ofNodes();
        return linkage.map(records -> records.withValues(found, arena, workers))
                .orElseGet(() -> new Memberships(
                        ListBuilder.build(
                                lists.count(), arena, workers, (worker, node, out) -> out.addAll(lists, node)),
                        found.communityLimit()));
    }
}
