package org.neo4jitem.call.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.types.TypeFit;

/**
 * What the summary says of one type or property.
 *
 * @param name null for links without a type
 * @param explained the share of its links whose ends share a community
 */
public record TypeSummary(@Nullable String name, long count, double weight, double explained) {
    private static final int MOST_NAMED = 10;

    /** The types by name, then the properties, and last those properties that gave no link. */
    static List<TypeSummary> of(PropertyGraph graph, Detection detection, Workers workers) {
        double[] explained = ExplainedShares.of(graph, detection.explanation().wholeCover(), workers);
        List<TypeSummary> all = new ArrayList<>();
        for (int type = 0; type < explained.length; type++) {
            LinkType links = graph.types().get(type);
            String name = links.name().equals(LinkType.UNTYPED) ? null : links.name();
            all.add(new TypeSummary(
                    name, links.count(), detection.types().get(type).weight(), explained[type]));
        }
        graph.properties().stream()
                .filter(property -> property.tellingValues() == 0)
                .forEach(property -> all.add(new TypeSummary(property.name(), 0, 0, 0)));
        unlinked(graph).forEach(property -> all.add(new TypeSummary(property, 0, 0, 0)));
        return all;
    }

    static List<String> warnings(PropertyGraph graph, List<TypeFit> fits) {
        List<String> warnings = new ArrayList<>();
        List<String> noise = new ArrayList<>(names(graph, type -> fits.get(type).isNoise()));
        noise.addAll(unlinked(graph));
        if (!noise.isEmpty()) {
            warnings.add("Left out as noise, which is random in the whole graph or within regions: " + listed(noise)
                    + ". Set such a type's typeWeights to 0 to save time, or above 0 to make it count.");
        }
        List<String> aimless = names(
                graph,
                type -> graph.types().get(type).isDirected()
                        && !fits.get(type).isNoise()
                        && !fits.get(type).directionTells());
        if (!aimless.isEmpty()) {
            warnings.add("The direction of " + listed(aimless) + " tells nothing, as when a mutual tie is stored both"
                    + " ways or either way; name only the other types in directed, or remove that key.");
        }
        return warnings;
    }

    /** A warning for each value that was taken for a missing one. */
    static List<String> placeholders(PropertyGraph graph, List<TypeFit> fits, IntFunction<String> names) {
        List<String> warnings = new ArrayList<>();
        for (int type = 0; type < fits.size(); type++) {
            for (int node : fits.get(type).placeholders()) {
                warnings.add(CypherText.excerpt(graph.isValue(node) ? graph.value(node) : names.apply(node)) + " in "
                        + listed(List.of(graph.types().get(type).name())) + " is shared by "
                        + graph.graph().degree(node)
                        + " nodes, far more than any other value, so it was taken for a placeholder and joins nobody;"
                        + " remove it from those nodes.");
            }
        }
        return warnings;
    }

    /** The measurements that were found to tell nothing before they gave any link. */
    private static List<String> unlinked(PropertyGraph graph) {
        return graph.descriptions().measured().stream()
                .filter(property -> graph.types().stream()
                        .noneMatch(type -> type.isProperty() && type.names().contains(property)))
                .toList();
    }

    private static List<String> names(PropertyGraph graph, IntPredicate chosen) {
        return IntStream.range(0, graph.types().size())
                .filter(chosen)
                .mapToObj(type -> graph.types().get(type).name())
                .toList();
    }

    private static String listed(List<String> names) {
        String first = String.join(
                ", ",
                names.stream()
                        .limit(MOST_NAMED)
                        .map(name ->
                                name.equals(LinkType.UNTYPED) ? "the links without a type" : CypherText.excerpt(name))
                        .toList());
        return names.size() <= MOST_NAMED ? first : first + " and " + (names.size() - MOST_NAMED) + " more";
    }
}
