package org.neo4jitem.neo4j.procedure;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures on a graph given by labels and relationship types. */
public class ItemProcedures extends Injected {
    @Procedure(name = "item.detect", mode = Mode.WRITE, eager = true)
    @Description("Finds overlapping communities, writes their memberships to the database and returns a summary.")
    public Stream<Summary> detect(
            @Name(value = "labels", description = Arguments.LABELS) @Nullable Object labels,
            @Name(value = "types", description = Arguments.TYPES) @Nullable Object types,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.detect").detect(Request.ofLabels(this, labels, types, config));
    }

    @Procedure(name = "item.stream", mode = Mode.READ)
    @NotThreadSafe
    @Description("Finds overlapping communities and returns a row for each membership. Writes nothing.")
    public Stream<Membership> stream(
            @Name(value = "labels", description = Arguments.LABELS) @Nullable Object labels,
            @Name(value = "types", description = Arguments.TYPES) @Nullable Object types,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.stream").stream(Request.ofLabels(this, labels, types, config));
    }

    @Procedure(name = "item.around", mode = Mode.READ)
    @NotThreadSafe
    @Description("Finds the communities of a node from its surroundings alone, with a row for each member.")
    public Stream<LocalMembership> around(
            @Name(value = "nodes", description = "A node, or a list of nodes.") @Nullable Object nodes,
            @Name(value = "labels", description = Arguments.LABELS) @Nullable Object labels,
            @Name(value = "types", description = Arguments.TYPES) @Nullable Object types,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return AroundJob.run(this, nodes, Request.ofLabels(this, labels, types, config));
    }

    @Procedure(name = "item.hierarchy", mode = Mode.READ)
    @NotThreadSafe
    @Description("Finds levels of ever larger communities and returns a row for each community. Writes nothing.")
    public Stream<CommunityRow> hierarchy(
            @Name(value = "labels", description = Arguments.LABELS) @Nullable Object labels,
            @Name(value = "types", description = Arguments.TYPES) @Nullable Object types,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.hierarchy").hierarchy(Request.ofLabels(this, labels, types, config));
    }

    @Procedure(name = "item.communities", mode = Mode.READ)
    @NotThreadSafe
    @Description("Finds overlapping communities and returns a row that says what each is. Writes nothing.")
    public Stream<CommunityProfile> communities(
            @Name(value = "labels", description = Arguments.LABELS) @Nullable Object labels,
            @Name(value = "types", description = Arguments.TYPES) @Nullable Object types,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.communities").communities(Request.ofLabels(this, labels, types, config));
    }

    @Procedure(name = "item.stats", mode = Mode.READ)
    @NotThreadSafe
    @Description("Finds overlapping communities and returns a summary. Writes nothing.")
    public Stream<Summary> stats(
            @Name(value = "labels", description = Arguments.LABELS) @Nullable Object labels,
            @Name(value = "types", description = Arguments.TYPES) @Nullable Object types,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.stats").stats(Request.ofLabels(this, labels, types, config));
    }

    @Procedure(name = "item.relationships", mode = Mode.READ)
    @NotThreadSafe
    @Description("Finds overlapping communities and returns the one that explains each connected pair of nodes.")
    public Stream<ConnectedPair> relationships(
            @Name(value = "labels", description = Arguments.LABELS) @Nullable Object labels,
            @Name(value = "types", description = Arguments.TYPES) @Nullable Object types,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.relationships").relationships(Request.ofLabels(this, labels, types, config));
    }

    @Procedure(name = "item.predict", mode = Mode.READ)
    @NotThreadSafe
    @Description("Returns each node's likeliest missing links, with the community that explains them. Writes nothing.")
    public Stream<PredictedLink> predict(
            @Name(value = "labels", description = Arguments.LABELS) @Nullable Object labels,
            @Name(value = "types", description = Arguments.TYPES) @Nullable Object types,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.predict").predict(Request.ofLabels(this, labels, types, config));
    }

    @Procedure(name = "item.estimate", mode = Mode.READ)
    @NotThreadSafe
    @Description("Estimates the native memory that finding the communities needs, without finding them.")
    public Stream<Estimate> estimate(
            @Name(value = "labels", description = Arguments.LABELS) @Nullable Object labels,
            @Name(value = "types", description = Arguments.TYPES) @Nullable Object types,
            @Name(value = "config", defaultValue = "{}", description = Arguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        return new Jobs(this, "item.estimate").estimate(Request.ofLabels(this, labels, types, config));
    }

    @Procedure(name = "item.clear", mode = Mode.WRITE, eager = true)
    @Description("Removes the stored result of that name, and nothing that the plugin did not write.")
    public Stream<ClearSummary> clear(
            @Name(value = "name", description = "The name of a stored result, such as 'Person/FRIEND'.") @Nullable
                    String name) {
        return new Jobs(this, "item.clear").clear(name);
    }
}
