package org.neo4jitem.cli.bolt;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.TransactionContext;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.NameCheck;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.format.StorageNames;

/**
 * Reads from a server the graph that the procedures would, in one transaction, and moves each row off the heap.
 *
 * @param idProperty what results call a node by; null for its name or title
 * @param keys chooses the other properties that are needed
 */
public record ServerGraph(
        Config config, @Nullable String idProperty, Predicate<String> keys, Arena arena, Workers workers) {
    /** A graph, and how to find its nodes again. */
    public record Read(InputGraph graph, ServerNodes nodes) {}

    /** The links of a graph, between the places of their ends among its ascending ids. */
    record Pairs(LongArray ids, LinkList links, boolean weighted, List<String> warnings) {}

    /** A query defines the graph in place of the labels and the types. */
    public Read read(Server server, Selection labels, Selection types, @Nullable String query) {
        Function<ListLimit, Read> within =
                limit -> server.read(transaction -> read(transaction, labels, types, query, limit));
        return Server.ifItFits(() -> within.apply(ListLimit.usual())).orElseGet(() -> within.apply(ListLimit.LEAST));
    }

    private Read read(
            TransactionContext transaction,
            Selection labels,
            Selection types,
            @Nullable String query,
            ListLimit limit) {
        List<String> propertyKeys = list(transaction, "propertyKeys");
        NameCheck names = new NameCheck(
                "database", list(transaction, "labels"), list(transaction, "relationshipTypes"), propertyKeys);
        names.nodeNames(config.graphOptions());
        names.property(idProperty);
        StoredResults stored = StoredResults.read(transaction);
        Pairs pairs;
        if (query == null) {
            names.labels(labels);
            names.types(types);
            names.property(config.weightProperty());
            names.typeNames(config.graphOptions());
            pairs = new LabelledPairs(labels, types, config.weightProperty(), stored, limit)
                    .read(transaction, arena, workers);
        } else {
            pairs = new QueriedPairs(query, config, stored).read(transaction, arena, workers);
        }
        ServerNodes nodes =
                new ServerNodes(pairs.ids(), idProperty == null ? CaptionKeys.USUAL : List.of(idProperty), arena);
        List<String> prefixes = stored.places().labelPrefixes();
        nodes.read(
                transaction,
                propertyKeys.stream().filter(keys).toList(),
                label -> prefixes.stream().allMatch(prefix -> StorageNames.idOfLabel(label, prefix) < 0)
                        || labels.names().contains(label)
                        || config.graphOptions().memberLabels().contains(label),
                limit);
        return new Read(
                new InputGraph(nodes.nodes(), pairs.links(), pairs.weighted(), nodes, List.of(), pairs.warnings()),
                nodes);
    }

    private static List<String> list(TransactionContext transaction, String procedure) {
        return transaction
                .run("CALL db." + procedure + "()")
                .list(row -> row.get(0).asString());
    }
}
