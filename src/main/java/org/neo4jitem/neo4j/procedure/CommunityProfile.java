package org.neo4jitem.neo4j.procedure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4jitem.call.analysis.CommunityRows;

/** A row of {@code item.communities}. */
public record CommunityProfile(
        @Description("The community, by an id that no other has at any level.")
        long communityId,

        @Description("Its level; 0 is the finest.") long level,
        @Description("Its members.") long size,

        @Description("Up to three names that set it apart, or null.") @Nullable
        String caption,

        @Description("Up to six members, the most characteristic first.")
        List<Node> topMembers,

        @Description("Its members, counted by label.") Map<String, Object> labels,

        @Description("The links inside it, counted by type or property.")
        Map<String, Object> types,

        @Description("What sets it apart, each with name, share and lift, and a number with value and overall.")
        List<Map<String, Object>> traits,

        @Description("The share of its relationships that leave it.")
        double conductance,

        @Description("From 0, linked both ways, to 1, from senders to receivers; null without direction.") @Nullable
        Double flow,

        @Description("The value of the seedProperty that it grew from, or null.") @Nullable
        Object seedValue,

        @Description("The summary's warnings, the same in every row.")
        List<String> warnings) {

    static CommunityProfile of(CommunityRows.Row<Node> row) {
        return new CommunityProfile(
                row.communityId(),
                row.level(),
                row.size(),
                row.caption(),
                row.topMembers(),
                new LinkedHashMap<>(row.labels()),
                new LinkedHashMap<>(row.types()),
                row.traits().stream().map(CommunityProfile::toMap).toList(),
                row.conductance(),
                row.flow(),
                row.seedValue(),
                row.warnings());
    }

    private static Map<String, Object> toMap(CommunityRows.NamedTrait trait) {
        Map<String, Object> map =
                new LinkedHashMap<>(Map.of("name", trait.name(), "share", trait.share(), "lift", trait.lift()));
        map.put("value", trait.value());
        map.put("overall", trait.overall());
        return map;
    }
}
