package org.neo4jitem.benchmark.quality;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4jitem.benchmark.support.Gds;
import org.neo4jitem.benchmark.support.Table;

/** Runs {@link AttributeInference} for the plugin and GDS on every truth that is named as an attribute. */
final class AttributeTable {
    private static final List<String> OTHER_COLUMNS = List.of("GDS SLLPA", "GDS Leiden", "Majority class");

    private final Map<String, double[]> accuracies = new LinkedHashMap<>();

    /** Takes the graph that the workbench holds, its truths by case, and what each {@link Method} found in it. */
    void add(Dataset graph, Map<String, int[][]> truths, List<int[][]> found, Workbench workbench) {
        List<String> attributes = truths.keySet().stream()
                .filter(name -> !name.equals(graph.name()) && AttributeInference.suits(truths.get(name)))
                .toList();
        if (attributes.isEmpty()) {
            return;
        }
        List<int[][]> covers = new ArrayList<>(found);
        covers.add(workbench.gdsCommunities(Gds::sllpaCommunities));
        covers.add(workbench.gdsCommunities(Gds::leidenCommunities));
        for (String attribute : attributes) {
            AttributeInference inference = new AttributeInference(truths.get(attribute));
            DoubleStream methods = covers.stream().mapToDouble(inference::accuracy);
            accuracies.put(
                    attribute,
                    DoubleStream.concat(methods, DoubleStream.of(inference.majorityShare()))
                            .toArray());
        }
    }

    void print(PrintWriter out) {
        if (accuracies.isEmpty()) {
            return;
        }
        List<String> headings = new ArrayList<>(List.of("Attribute"));
        Stream.of(Method.values()).map(Method::title).forEach(headings::add);
        headings.addAll(OTHER_COLUMNS);
        Table table =
                new Table("## Accuracy of inferring an attribute from memberships", headings.toArray(String[]::new));
        accuracies.forEach((attribute, row) -> addRow(table, attribute, DoubleStream.of(row)));
        addRow(table, "Mean", IntStream.range(0, headings.size() - 1).mapToDouble(this::mean));
        table.print(out);
    }

    private double mean(int column) {
        return accuracies.values().stream()
                .mapToDouble(row -> row[column])
                .average()
                .orElseThrow();
    }

    private static void addRow(Table table, String name, DoubleStream values) {
        table.row(Stream.concat(Stream.of(name), values.mapToObj(value -> Table.decimal(value, 3)))
                .toArray(String[]::new));
    }
}
