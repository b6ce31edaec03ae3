package org.neo4jitem.neo4j.procedure;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures on a graph given by a query. */
public class CypherProcedures extends Injected {
    @Procedure(name = "item.cypher.detect", mode = Mode.WRITE, eager = true)
    @Description("Like item.detect, on the pairs of nodes that a query returns. The config needs a name.")
    public Stream<Summary> detect(
            @Name(value = "query", description = Arguments.QUERY) @Nullable String query,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.cypher.detect").detect(Request.ofQuery(this, query, config));
    }

    @Procedure(name = "item.cypher.stream", mode = Mode.READ)
    @NotThreadSafe
    @Description("Like item.stream, on the pairs of nodes that a query returns.")
    public Stream<Membership> stream(
            @Name(value = "query", description = Arguments.QUERY) @Nullable String query,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.cypher.stream").stream(Request.ofQuery(this, query, config));
    }

    @Procedure(name = "item.cypher.hierarchy", mode = Mode.READ)
    @NotThreadSafe
    @Description("Like item.hierarchy, on the pairs of nodes that a query returns.")
    public Stream<CommunityRow> hierarchy(
            @Name(value = "query", description = Arguments.QUERY) @Nullable String query,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.cypher.hierarchy").hierarchy(Request.ofQuery(this, query, config));
    }

    @Procedure(name = "item.cypher.communities", mode = Mode.READ)
    @NotThreadSafe
    @Description("Like item.communities, on the pairs of nodes that a query returns.")
    public Stream<CommunityProfile> communities(
            @Name(value = "query", description = Arguments.QUERY) @Nullable String query,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.cypher.communities").communities(Request.ofQuery(this, query, config));
    }

    @Procedure(name = "item.cypher.predict", mode = Mode.READ)
    @NotThreadSafe
    @Description("Like item.predict, on the pairs of nodes that a query returns.")
    public Stream<PredictedLink> predict(
            @Name(value = "query", description = Arguments.QUERY) @Nullable String query,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.cypher.predict").predict(Request.ofQuery(this, query, config));
    }

    @Procedure(name = "item.cypher.stats", mode = Mode.READ)
    @NotThreadSafe
    @Description("Like item.stats, on the pairs of nodes that a query returns.")
    public Stream<Summary> stats(
            @Name(value = "query", description = Arguments.QUERY) @Nullable String query,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.cypher.stats").stats(Request.ofQuery(this, query, config));
    }
}
