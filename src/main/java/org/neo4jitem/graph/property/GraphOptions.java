package org.neo4jitem.graph.property;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How types, properties, labels and direction go into a {@link PropertyGraph}.
 *
 * @param typeWeights by type or property; 0 leaves it out, and what is missing is fitted
 * @param equalTypes whether the relationship types are merged into one, or two if only some are directed
 * @param memberLabels empty if every node can be a member
 * @param allDirected whether the direction of every type counts, and not only that of {@code directedTypes}
 * @param seedProperty holds the groups that some nodes are known to be in
 * @param countRepeats whether, in a graph without weights, repeated relationships weigh their number
 * @param numericProperties evidence whose integers and text are measurements, and no codes
 * @param describeProperties these give traits, and are no evidence
 */
public record GraphOptions(
        Map<String, Double> typeWeights,
        boolean equalTypes,
        List<String> nodeProperties,
        Set<String> memberLabels,
        boolean allDirected,
        Set<String> directedTypes,
        @Nullable String seedProperty,
        boolean countRepeats,
        List<String> numericProperties,
        List<String> describeProperties) {
    public static final GraphOptions DEFAULT =
            new GraphOptions(Map.of(), false, List.of(), Set.of(), false, Set.of(), null, true, List.of(), List.of());

    /** Whether nothing is said about types, properties, labels or direction. */
    public boolean areUsual() {
        return new GraphOptions(
                        typeWeights,
                        equalTypes,
                        nodeProperties,
                        memberLabels,
                        allDirected,
                        directedTypes,
                        seedProperty,
                        true,
                        numericProperties,
                        describeProperties)
                .equals(DEFAULT);
    }

    /** The properties that are named as evidence, ascending. */
    public List<String> evidenceProperties() {
        return Stream.concat(nodeProperties.stream(), numericProperties.stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** All properties that are named, ascending. */
    public List<String> namedProperties() {
        return Stream.of(evidenceProperties().stream(), describeProperties.stream(), Stream.ofNullable(seedProperty))
                .flatMap(names -> names)
                .distinct()
                .sorted()
                .toList();
    }

    public boolean isDirected(String type) {
        return allDirected || directedTypes.contains(type);
    }

    public boolean hasDirection() {
        return allDirected || !directedTypes.isEmpty();
    }

    /** Whether a type or property has the weight 0. */
    public boolean leavesOut(String name) {
        return typeWeights.getOrDefault(name, 1.0) == 0;
    }

    OptionalDouble givenWeight(String name) {
        Double weight = equalTypes ? Double.valueOf(1) : typeWeights.get(name);
        return weight == null ? OptionalDouble.empty() : OptionalDouble.of(weight);
    }
}
