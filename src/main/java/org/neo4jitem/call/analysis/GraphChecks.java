package org.neo4jitem.call.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.neo4jitem.call.config.Key;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.names.Spelling;
import org.neo4jitem.graph.property.Descriptions;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.KnownMembers;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyUse;

/** Compares the names in a config with the graph that was read. An empty graph has its own warning, and gets none. */
public final class GraphChecks {
    private final PropertyGraph graph;
    private final GraphOptions options;
    private final List<String> warnings = new ArrayList<>();

    private GraphChecks(PropertyGraph graph) {
        this.graph = graph;
        this.options = graph.options();
    }

    /** Returns the warnings, and throws if a property or all the member labels are on no node. */
    public static List<String> of(PropertyGraph graph) {
        GraphChecks checks = new GraphChecks(graph);
        if (graph.realNodeCount() > 0) {
            checks.checkMembers();
            graph.properties().forEach(checks::check);
            checks.check(graph.descriptions());
            checks.checkTypes();
            graph.known().ifPresent(checks::check);
        }
        return checks.warnings;
    }

    private void checkMembers() {
        Set<String> present = new TreeSet<>();
        IntStream.range(0, graph.labelSetCount()).forEach(set -> present.addAll(graph.labelsOfSet(set)));
        List<String> absent = absent(options.memberLabels(), present);
        if (absent.isEmpty()) {
            return;
        }
        String sentence = "No node of the graph has the label " + CypherText.literal(absent.get(0))
                + " of memberLabels, which chooses among the graph's nodes. Add the label to the graph, or name one of "
                + CypherText.excerpt(List.copyOf(present)) + ".";
        if (absent.size() == options.memberLabels().size()) {
            throw new IllegalArgumentException(sentence);
        }
        warnings.add(sentence);
    }

    private void check(PropertyUse property) {
        String name = CypherText.literal(property.name());
        if (property.values() == 0) {
            throw onNoNode(property.name());
        }
        if (property.tellingValues() == 0) {
            warnings.add("The property " + name + " is "
                    + (property.sharedValues() == 0 ? "different" : "the same")
                    + " on every node that has it, so it tells nothing and was not used; remove it from"
                    + " nodeProperties.");
        }
    }

    private void check(Descriptions descriptions) {
        if (!descriptions.absent().isEmpty()) {
            throw onNoNode(descriptions.absent().get(0));
        }
        for (String property : descriptions.seemingMeasured()) {
            warnings.add("The property " + CypherText.literal(property) + " looks like a measurement, but its integers"
                    + " were taken for codes, so only equal ones count. If near ones should, name it in"
                    + " numericProperties.");
        }
        for (String property : options.describeProperties()) {
            if (!options.evidenceProperties().contains(property) && !descriptions.describes(property)) {
                warnings.add("The property " + CypherText.literal(property) + " gives no traits, since it is a vector,"
                        + " or is the same or different on all nodes; remove it from describeProperties.");
            }
        }
    }

    private IllegalArgumentException onNoNode(String property) {
        Key key = options.nodeProperties().contains(property)
                ? Key.NODE_PROPERTIES
                : options.numericProperties().contains(property) ? Key.NUMERIC_PROPERTIES : Key.DESCRIBE_PROPERTIES;
        return new IllegalArgumentException("No node of the graph has a value of the property "
                + CypherText.literal(property) + " in " + key.text()
                + ". Check its spelling and the labels, or remove it.");
    }

    private void check(KnownMembers known) {
        String name = CypherText.literal(options.seedProperty());
        if (known.groupCount() == 0) {
            throw new IllegalArgumentException(
                    "No " + (known.ignored() > 0 ? "node with one of the memberLabels" : "node of the graph")
                            + " has a value of the seedProperty " + name
                            + ". Check its spelling and the labels, or remove it.");
        }
        if (known.ignored() > 0) {
            warnings.add("The seedProperty " + name + " was ignored where a node has none of the memberLabels, for "
                    + known.ignored() + " of its values; add those nodes' labels to memberLabels.");
        }
    }

    private void checkTypes() {
        Set<String> present = new TreeSet<>(graph.leftOut());
        graph.types().stream().filter(type -> !type.isProperty()).forEach(type -> present.addAll(type.names()));
        present.remove("");
        warnOfAbsent(Key.DIRECTED, options.directedTypes(), present);
        present.addAll(options.evidenceProperties());
        warnOfAbsent(Key.TYPE_WEIGHTS, options.typeWeights().keySet(), present);
        if (graph.types().isEmpty() && !graph.leftOut().isEmpty()) {
            warnings.add("typeWeights leaves out every relationship; give at least one type a weight above 0.");
        }
        if (graph.types().size() == 1
                && !options.equalTypes()
                && graph.types().get(0).givenWeight().isPresent()
                && graph.leftOut().isEmpty()) {
            warnings.add("typeWeights has no effect on a graph with one type; remove it.");
        }
    }

    private void warnOfAbsent(Key key, Set<String> named, Set<String> present) {
        for (String name : absent(named, present)) {
            warnings.add(key.text() + " names " + CypherText.literal(name) + ", but no relationship of the graph has"
                    + " that type; remove it, or add such relationships. A query gives types in a column named type."
                    + Spelling.suggestion(name, present));
        }
    }

    private static List<String> absent(Set<String> named, Set<String> present) {
        return named.stream().filter(name -> !present.contains(name)).sorted().toList();
    }
}
