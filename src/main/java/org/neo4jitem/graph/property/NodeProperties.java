package org.neo4jitem.graph.property;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.numbers.Measurement;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/** Sorts the values of nodes, on one thread, into codes and measurements, and into evidence and descriptions. */
final class NodeProperties {
    private final Arena scratch;
    private final List<String> evidence;
    private final Map<String, Measurement> measurements = new TreeMap<>();
    private final PropertyValues shared;
    private final PropertyValues described;
    private final Set<String> absent = new TreeSet<>();
    private IntFunction<String> nodeNames = String::valueOf;

    NodeProperties(GraphOptions options, Arena scratch) {
        this.scratch = scratch;
        evidence = options.evidenceProperties().stream()
                .filter(name -> !options.leavesOut(name))
                .toList();
        List<String> describing = options.describeProperties().stream()
                .filter(name -> !evidence.contains(name))
                .sorted()
                .toList();
        shared = new PropertyValues(evidence, scratch);
        described = new PropertyValues(describing, scratch);
        Stream.concat(evidence.stream(), describing.stream())
                .forEach(name -> measurements.put(
                        name,
                        new Measurement(
                                name,
                                options.numericProperties().contains(name),
                                node -> nodeNames.apply(node),
                                scratch)));
        absent.addAll(measurements.keySet());
    }

    Set<String> names() {
        return measurements.keySet();
    }

    void nameNodes(IntFunction<String> names) {
        nodeNames = names;
    }

    void add(int node, String property, @Nullable Object value) {
        Measurement measurement = measurements.get(property);
        if (measurement == null || value == null) {
            return;
        }
        absent.remove(property);
        measurement.add(node, value);
        if (measurement.isMeasured()) {
            shared.forget(property);
        } else {
            shared.add(node, property, value);
            described.add(node, property, value);
        }
    }

    /** The evidence whose equal values count. */
    PropertyValues shared() {
        return shared;
    }

    /** The evidence whose near values count. */
    List<Measurement> measured() {
        return those(each -> isEvidence(each) && each.isMeasured());
    }

    /** Where nothing is clustered on it, what looks like a measurement is taken for one. */
    Descriptions describe(int nodeCount, NodeLabels labels, Arena arena, Workers workers) {
        List<Measurement> numbers = those(each -> each.isMeasured() || (!isEvidence(each) && each.looksMeasured()));
        numbers.forEach(each -> described.forget(each.name()));
        IntVector pairs = new IntVector(scratch);
        PropertyValues.Sink sink = (node, valueNode, property) -> {
            pairs.add(node);
            pairs.add(valueNode - nodeCount);
        };
        ValueNodes values = described.link(nodeCount, labels, sink, (node, property) -> {}, arena, workers);
        IntLists ofNodes = values.count() == 0
                ? null
                : Grouping.group(nodeCount, (int) (pairs.size() / 2), arena, workers, (from, to, groups) -> {
                    for (long pair = from; pair < to; pair++) {
                        groups.add(pairs.get(2 * pair), pairs.get(2 * pair + 1));
                    }
                });
        return new Descriptions(
                numbers.stream()
                        .flatMap(each -> each.columns(nodeCount, arena).stream())
                        .toList(),
                measured().stream().map(Measurement::name).toList(),
                List.copyOf(absent),
                those(each -> isEvidence(each) && !each.isMeasured() && !each.hasText() && each.looksMeasured())
                        .stream()
                        .map(Measurement::name)
                        .toList(),
                values,
                ofNodes);
    }

    private boolean isEvidence(Measurement measurement) {
        return evidence.contains(measurement.name());
    }

    private List<Measurement> those(Predicate<Measurement> test) {
        return measurements.values().stream().filter(test).toList();
    }
}
