package org.neo4jitem.prediction;

import java.util.List;
import java.util.stream.Collectors;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.names.Spelling;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.PropertyGraph;

/** Finds the type that is to be predicted, or says why it cannot be. */
public final class PredictedType {
    private static final int MOST_LISTED = 20;

    private PredictedType() {}

    /** Refuses the name unless the graph has relationships of that type and tells them from others. */
    public static LinkType find(PropertyGraph graph, String name) {
        List<LinkType> types =
                graph.types().stream().filter(type -> !type.isProperty()).toList();
        String key = "The config key 'predictType' is " + CypherText.literal(name);
        if (graph.options().leavesOut(name)) {
            throw new IllegalArgumentException(
                    key + ", which typeWeights leaves out. Remove its weight of 0, or predict another type.");
        }
        LinkType found = types.stream()
                .filter(type -> type.names().contains(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        key + ", but the graph has no relationship of that type." + remedy(types, name)));
        if (found.names().size() > 1) {
            throw new IllegalArgumentException(
                    key + ", but typeWeights: 'equal' merges that type with others. Remove one of the two keys.");
        }
        return found;
    }

    private static String remedy(List<LinkType> types, String name) {
        List<String> names = types.stream()
                .flatMap(type -> type.names().stream())
                .filter(each -> !each.equals(LinkType.UNTYPED))
                .toList();
        String remedy = " Select that type and the labels at both its ends, or in a query return the column 'type'.";
        return names.isEmpty()
                ? remedy
                : Spelling.suggestion(name, names) + " Its types are "
                        + names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                        + (names.size() > MOST_LISTED ? " and more." : ".") + remedy;
    }
}
