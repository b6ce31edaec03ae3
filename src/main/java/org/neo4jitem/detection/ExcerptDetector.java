package org.neo4jitem.detection;

import java.util.Optional;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Excerpt;
import org.neo4jitem.search.refinement.FittedShares;

/** The {@link Detector}'s search on a part of a graph, without the levels and findings, which speak of a whole one. */
public final class ExcerptDetector {
    private ExcerptDetector() {}

    /** The strengths are shares of the edges within the part. */
    public static Cover detect(PropertyGraph part, Excerpt excerpt, Settings settings, Arena arena, Workers workers) {
        Subject subject = new Subject(part, true, Optional.empty(), arena, workers);
        Found found = subject.searchFreely(excerpt, settings, arena, workers);
        Members members = Members.of(part);
        SizedCommunities sized = SizedCommunities.of(
                part.graph(), members, found.memberships(), found.communityLimit(), 0, settings, arena, workers);
        return new Explanation(
                        new FittedShares(subject.layers().asPart(excerpt), sized.numbering(), false, arena, workers))
                .of(members, arena, workers)
                .cover();
    }
}
