package org.neo4jitem.neo4j.procedure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4jitem.call.analysis.PredictionRows;

/** A row of {@code item.predict}. */
public record PredictedLink(
        @Description("The node that the prediction is for.") Node source,

        @Description("A node that it is not linked to, or not by the predicted type.")
        Node target,

        @Description("The chance that the pair is a link, were a random tenth of all links missing.")
        double score,

        @Description("The shared community that most explains the pair, or null.") @Nullable
        Long communityId,

        @Description("The nodes that are linked to both.") long commonNeighbours,

        @Description("Up to three of the source's neighbours that most support the row.")
        List<Node> via) {

    static PredictedLink of(PredictionRows.Row<Node> row) {
        return new PredictedLink(
                row.source(), row.target(), row.score(), row.communityId(), row.commonNeighbours(), row.via());
    }
}
