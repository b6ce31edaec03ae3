package org.neo4jitem.neo4j.projection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.call.input.NodeIndex;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.call.input.WeightRule;
import org.neo4jitem.detection.local.LocalGraph;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.numbers.Measurement;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.neo4j.kernel.GraphScan;
import org.neo4jitem.neo4j.kernel.KernelCounts;
import org.neo4jitem.neo4j.kernel.KernelScan;
import org.neo4jitem.neo4j.store.PluginNodes;
import org.neo4jitem.parallel.Workers;

/** The nodes with one of some labels, and the relationships of some types between them. */
public final class LabelledGraph implements GraphSource {
    private static final int SAMPLED_NODES = 100;

    private final Transaction transaction;
    private final Log log;
    private final Selection labels;
    private final Selection types;
    private final GraphOptions options;
    private final GraphScan.Scope scope;

    public LabelledGraph(
            Transaction transaction,
            Log log,
            Selection labels,
            Selection types,
            @Nullable String weightProperty,
            GraphOptions options) {
        this.options = options;
        this.transaction = transaction;
        this.log = log;
        this.labels = labels;
        this.types = types;
        KnownNames known = new KnownNames(transaction);
        this.scope = new GraphScan.Scope(known.labels(labels), known.types(types), known.property(weightProperty));
        known.nodeNames(options);
        known.typeNames(options);
    }

    @Override
    public Projection project(Arena arena, Workers workers) {
        try {
            GraphScan kernel = KernelScan.open(transaction, scope, workers);
            if (kernel != null) {
                return project(kernel, arena, workers);
            }
        } catch (LinkageError | ClassCastException | UnsupportedOperationException e) {
            log.warn("item: this server's internal API differs, so the graph is read on one thread: %s", e.toString());
        }
        return project(new PublicScan(transaction, scope, workers), arena, workers);
    }

    /** The same graph, to be read node by node. */
    public LocalGraph nearby(Arena arena, Workers workers) {
        return new NearbyGraph(
                transaction,
                scope,
                labels.isAll(),
                options,
                counts(KernelCounts::committed).orElse(null),
                arena,
                workers);
    }

    /** Upper bounds that need no projection; empty on a server whose internal API differs. */
    public Optional<KernelCounts> counts() {
        return counts(KernelCounts::of);
    }

    private Optional<KernelCounts> counts(BiFunction<Transaction, GraphScan.Scope, KernelCounts> reader) {
        try {
            return Optional.of(reader.apply(transaction, scope));
        } catch (LinkageError | ClassCastException e) {
            return Optional.empty();
        }
    }

    /** For each property that is evidence, the most numbers that it holds on the first nodes of each label. */
    public int[] widths() {
        List<String> keys = options.evidenceProperties();
        int[] widths = new int[keys.size()];
        for (String label :
                scope.labels().stream().filter(any -> !keys.isEmpty()).toList()) {
            try (Stream<Node> nodes = transaction.findNodes(Label.label(label)).stream()) {
                nodes.limit(SAMPLED_NODES)
                        .forEach(node -> Arrays.setAll(
                                widths,
                                key -> Math.max(
                                        widths[key], Measurement.width(node.getProperty(keys.get(key), null)))));
            }
        }
        return IntStream.of(widths).filter(width -> width > 0).toArray();
    }

    /** Whether the names alone show that the graph will be {@linkplain PropertyGraph#isPlain plain}. */
    public boolean isSurelyPlain() {
        return (options.equalTypes() || scope.types().size() <= 1)
                && options.evidenceProperties().isEmpty()
                && !options.hasDirection();
    }

    @Override
    public String adviceWithoutTriangles() {
        return SharedNeighbours.advice(transaction, labels, types);
    }

    private Projection project(GraphScan scan, Arena arena, Workers workers) {
        try (Arena scratch = arena.child();
                PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers)) {
            NodeIndex index = new NodeIndex(scratch, workers);
            if (labels.isAll() || !scope.labels().isEmpty()) {
                scan.nodes(index::add);
            }
            // Found after the scan, so that they include what another call wrote during it.
            PluginNodes own = labels.isAll() || types.isAll() ? PluginNodes.find(transaction) : null;
            if (labels.isAll() && own != null && !own.isEmpty()) {
                index.removeIf(own::contains);
            }
            LongArray ids = index.number(arena);
            NodeReader.read(transaction, ids, labels.names(), builder, workers);
            List<EdgeSink> sinks = Stream.generate(
                            () -> new EdgeSink(index, builder.newLinks(), labels.isAll() ? null : own))
                    .limit(workers.concurrency())
                    .toList();
            try {
                scan.relationships(ids, sinks);
            } catch (EdgeSink.BadWeight bad) {
                throw describe(bad, transaction, scope);
            }
            return build(builder, ids, sinks);
        }
    }

    private Projection build(PropertyGraphBuilder builder, LongArray ids, List<EdgeSink> sinks) {
        String property = scope.weightProperty();
        PropertyGraph graph = builder.build((int) ids.length(), property != null);
        boolean hasRelationships = graph.types().stream().anyMatch(type -> !type.isProperty());
        if (property != null && hasRelationships && sinks.stream().noneMatch(EdgeSink::sawWeight)) {
            return new Projection(graph, ids, List.of(WeightRule.absent(property)));
        }
        return new Projection(graph, ids, List.of());
    }

    @SuppressWarnings("removal") // The scans know relationships by numeric id.
    static IllegalArgumentException describe(EdgeSink.BadWeight bad, Transaction transaction, GraphScan.Scope scope) {
        String which;
        try {
            Relationship relationship = transaction.getRelationshipById(bad.relationship());
            which = "the " + CypherText.name(relationship.getType().name()) + " relationship with elementId "
                    + CypherText.literal(relationship.getElementId());
        } catch (NotFoundException deleted) {
            which = "the relationship with id " + bad.relationship();
        }
        return WeightRule.invalid(
                "The property " + CypherText.literal(scope.weightProperty()) + " of " + which,
                bad.value(),
                "Correct it, or compute the weight in a query for item.cypher.detect.");
    }
}
