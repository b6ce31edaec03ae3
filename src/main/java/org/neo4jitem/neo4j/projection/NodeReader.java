package org.neo4jitem.neo4j.projection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.spatial.Point;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.numbers.Place;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.neo4j.kernel.KernelNodes;
import org.neo4jitem.neo4j.kernel.NodeSink;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.StorageNames;

/** Gives a builder its nodes' labels and values. Labels that results wrote stay out, unless a call names them. */
final class NodeReader implements NodeSink {
    private final PropertyGraphBuilder builder;
    private final Predicate<String> isWritten;
    private final Map<List<String>, Integer> handles = new HashMap<>();

    private NodeReader(PropertyGraphBuilder builder, Predicate<String> isWritten) {
        this.builder = builder;
        this.isWritten = isWritten;
    }

    static void read(
            Transaction transaction, LongArray ids, List<String> named, PropertyGraphBuilder builder, Workers workers) {
        Predicate<String> written = writtenLabels(transaction);
        NodeReader reader = new NodeReader(
                builder,
                written.and(label -> !named.contains(label)
                        && !builder.options().memberLabels().contains(label)));
        builder.nameNodes(node -> "with elementId " + CypherText.literal(elementId(transaction, ids.get(node))));
        try {
            KernelNodes.read(transaction, ids, reader, workers);
        } catch (LinkageError | ClassCastException e) {
            for (int node = 0; node < ids.length(); node++) {
                workers.check();
                reader.readPublicly(transaction, node, ids.get(node));
            }
        }
    }

    @SuppressWarnings("removal") // The projection knows nodes by numeric id.
    private static String elementId(Transaction transaction, long id) {
        return transaction.getNodeById(id).getElementId();
    }

    private static Predicate<String> writtenLabels(Transaction transaction) {
        List<String> prefixes = RunNode.all(transaction).stream()
                .flatMap(run -> run.places().labelPrefixes().stream())
                .toList();
        return label -> prefixes.stream().anyMatch(prefix -> StorageNames.idOfLabel(label, prefix) >= 0);
    }

    @Override
    public List<String> keys() {
        return builder.properties();
    }

    @Override
    public void labels(int node, List<String> labels) {
        Integer handle = handles.get(labels);
        if (handle == null) {
            List<String> own = labels.stream().filter(isWritten.negate()).toList();
            handle = handles.computeIfAbsent(own, builder::labelsOf);
        }
        builder.setLabels(node, handle);
    }

    @Override
    public void value(int node, String key, @Nullable Object value) {
        builder.addValue(
                node,
                key,
                value instanceof Point point
                        ? Place.of(
                                point.getCRS().getCode(), point.getCoordinate().getCoordinate())
                        : value);
    }

    @SuppressWarnings("removal") // The projection knows nodes by numeric id.
    private void readPublicly(Transaction transaction, int node, long id) {
        try {
            Node found = transaction.getNodeById(id);
            List<String> labels = new ArrayList<>();
            found.getLabels().forEach(label -> labels.add(label.name()));
            labels(node, labels);
            keys().forEach(key -> value(node, key, found.getProperty(key, null)));
        } catch (NotFoundException deleted) {
            // Another transaction has just deleted the node.
        }
    }
}
