package org.neo4jitem.detection;

import java.util.Optional;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.CoverSearch;
import org.neo4jitem.search.levels.SizedCommunities;
import org.neo4jitem.search.model.Excerpt;
import org.neo4jitem.search.refinement.FittedShares;
import org.neo4jitem.search.refinement.Refinement;

/** The {@link Detector}'s search on a part of a graph, without the levels and findings, which speak of a whole one. */
public final class ExcerptDetector {
    private ExcerptDetector() {}

    /** The strengths are shares of the edges within the part. */
    public static Cover detect(PropertyGraph part, Excerpt excerpt, Settings settings, Arena arena, Workers workers) {
        // A part is searched while somebody waits.
        Refinement refinement =
                new Refinement(settings.ofItem(), settings.overlapPenalty(), !excerpt.isWhole(), workers);
        CoverSearch search =
                CoverSearch.of(part, excerpt, Optional.empty(), settings.limits(part), refinement, arena, workers);
        SizedCommunities sized = SizedCommunities.of(
                part.graph(), search.anew(excerpt, arena), 0, settings.limits(part), arena, workers);
        return new Explanation(
                        new FittedShares(search.layers().asPart(excerpt), sized.numbering(), false, arena, workers))
                .of(Members.of(part), arena, workers)
                .cover();
    }
}
