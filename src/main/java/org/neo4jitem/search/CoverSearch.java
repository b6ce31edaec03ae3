package org.neo4jitem.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.HeavyGroups;
import org.neo4jitem.search.guidance.Guidance;
import org.neo4jitem.search.model.Excerpt;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.records.Linkage;
import org.neo4jitem.search.refinement.Refinement;
import org.neo4jitem.search.rules.SizeLimits;
import org.neo4jitem.search.types.TypeFit;

/** How one call finds its cover: by a {@link Search} of the graph that was read, or of the matches that it holds. */
public interface CoverSearch {
    /** A user's guidance says that every node belongs somewhere, so it always gets the graph as it was read. */
    static CoverSearch of(
            PropertyGraph whole,
            Excerpt excerpt,
            Optional<Guidance> guidance,
            SizeLimits limits,
            Refinement refinement,
            Arena arena,
            Workers workers) {
        List<Search> made = new ArrayList<>();
        Supplier<Search> plain = () -> {
            if (made.isEmpty()) {
                made.add(new Search(whole, guidance, refinement, arena, workers));
            }
            return made.get(0);
        };
        if (guidance.isPresent()) {
            return plain.get();
        }
        TypeFit[] fits = new TypeFit[whole.types().size()];
        IntPredicate isNoise = type -> (fits[type] == null ? plain.get().types().toArray(fits) : fits)[type].isNoise();
        Optional<Linkage> linkage = Linkage.of(whole, excerpt, isNoise, arena, workers);
        return linkage.map(Linkage::matches)
                .or(() -> HeavyGroups.of(whole, limits.least() < Objective.LEAST_SIZE, arena, workers))
                .<CoverSearch>map(matches -> new MatchSearch(whole, matches, linkage, isNoise, refinement, workers))
                .orElseGet(plain);
    }

    /** The graph's own nodes and edges, without direction. */
    Layers layers();

    /** One for each of the graph's types, in their order. */
    List<TypeFit> types();

    /** Whether a node has a link that is not left out as noise. */
    default boolean isSearched(int node) {
        return true;
    }

    /** Whether a node's links were weighed, and do not suffice to put it with any other. */
    default boolean isAlone(int node) {
        return false;
    }

    /** Whether it is known before the search that the communities are more than chance. */
    boolean isKnownToHaveStructure();

    /** Whether the links between the communities can make levels. Those between records are accidents. */
    default boolean hasLevels() {
        return true;
    }

    /** Searches from nothing. Without guidance, the graph may be a part of a larger one. */
    Memberships anew(Excerpt excerpt, Arena arena);

    /** Continues from an earlier result, and lets no community outgrow the limits. */
    Memberships resume(EarlierResult earlier, SizeLimits limits, Arena arena);

    /** Corrects the model's confidence in each membership of a cover, where more is known than the edges. */
    default void weigh(Cover cover, FloatArray confidences) {}
}
