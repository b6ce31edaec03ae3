package org.neo4jitem.neo4j.procedure;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.LocalKeys;
import org.neo4jitem.detection.local.LocalRows;
import org.neo4jitem.detection.local.LocalSearch;
import org.neo4jitem.neo4j.projection.LabelledGraph;

/**
 * What {@code item.around} does. It runs on the calling thread, and logs no phases, since it may be called very often.
 */
final class AroundJob {
    private static final String NAME = "item.around";

    private AroundJob() {}

    @SuppressWarnings("removal") // The projection knows nodes by numeric id.
    static Stream<LocalMembership> run(Injected neo4j, @Nullable Object nodes, Request<LabelledGraph> request) {
        Config config = request.config();
        LocalKeys.check(config);
        List<Node> sources = LocalKeys.sources(nodes, Node.class);
        request.warnings().forEach(warning -> neo4j.log.warn("%s: %s", NAME, warning));
        return new Call(neo4j, NAME, null, 1).quietRows((arena, workers) -> {
            LocalSearch search = new LocalSearch(
                    request.source().nearby(arena, workers),
                    config.graphOptions(),
                    config.weightProperty() != null,
                    config.settings(),
                    config.maxNodes());
            LocalRows rows = new LocalRows(arena);
            sources.forEach(source -> rows.add(source.getId(), search, arena, workers));
            return new Rows<>(
                    neo4j.transaction,
                    rows.nodeIds(),
                    rows.count(),
                    (index, found) -> LocalMembership.of(rows.row((int) index, found)));
        });
    }
}
