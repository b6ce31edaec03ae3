package org.neo4jitem.neo4j.store.schema;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.PropertyType;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.neo4j.kernel.ValueEquality;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.StorageNames;

/** Refuses the constraints that a label or a property on the projected nodes would break. Any two may be members. */
record MemberConstraints(WriteSettings settings, Transaction reader, LongArray nodeIds, Workers workers) {
    void check(Constraint constraint) {
        if (!constraint.onNodes()) {
            return;
        }
        if (settings.writeAs() == WriteAs.PROPERTY && constraint.keys().contains(settings.writeProperty())) {
            checkProperty(constraint);
        }
        if (settings.writeAs() == WriteAs.LABELS
                && StorageNames.idOfLabel(constraint.token(), settings.labelPrefix()) >= 0) {
            checkLabel(constraint);
        }
    }

    private void checkProperty(Constraint constraint) {
        String remedy = "Choose another writeProperty";
        boolean wrongType =
                constraint.forbidsTypeOf(Map.of(settings.writeProperty(), PropertyType.LIST_INTEGER_NOT_NULL));
        List<String> otherKeys = constraint.keys().stream()
                .filter(key -> !key.equals(settings.writeProperty()))
                .toList();
        Label label = Label.label(constraint.token());
        Set<List<Object>> seen = new HashSet<>();
        forEachNode(node -> {
            if (!node.hasLabel(label)) {
                return;
            }
            if (wrongType) {
                throw constraint.refusal("the value is a list of integers", remedy);
            }
            if (constraint.unique() && repeats(node, otherKeys, seen)) {
                throw constraint.refusal("members of the same communities have the same value", remedy);
            }
        });
    }

    private void checkLabel(Constraint constraint) {
        String remedy = "Choose another labelPrefix";
        Set<List<Object>> seen = new HashSet<>();
        forEachNode(node -> {
            if (constraint.required() && !constraint.keys().stream().allMatch(node::hasProperty)) {
                throw constraint.refusal("a node that may get the label lacks what it requires", remedy);
            }
            if (constraint.unique() && repeats(node, constraint.keys(), seen)) {
                throw constraint.refusal("two nodes that may get the label have the same values", remedy);
            }
        });
    }

    /** Whether a node has all these properties, with values that were seen before. */
    private static boolean repeats(Node node, List<String> keys, Set<List<Object>> seen) {
        Object[] values = keys.stream().map(key -> node.getProperty(key, null)).toArray();
        return !Arrays.asList(values).contains(null)
                && !seen.add(
                        Arrays.stream(values).map(ValueEquality::comparable).toList());
    }

    private void forEachNode(Consumer<Node> visit) {
        StoppableLoops.forEach(
                (int) nodeIds.length(),
                workers,
                node -> Entities.unlessDeleted(() -> visit.accept(Entities.node(reader, nodeIds.get(node)))));
    }
}
