package org.neo4jitem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.neo4jitem.call.analysis.Statistics;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.write.ResultWriter;

/** The summary of a command, for a person to read. */
final class SummaryLines {
    private SummaryLines() {}

    static List<String> of(Statistics found, long millis) {
        List<String> lines = new ArrayList<>();
        lines.add(format("Nodes: %,d. Relationships: %,d.", found.nodeCount(), found.relationshipCount()));
        lines.add(format(
                "Communities: %,d, of %s to %s members. Nodes in several: %,d, in none: %,d.",
                found.communityCount(),
                String.valueOf(found.counts().distribution().get("min")),
                String.valueOf(found.counts().distribution().get("max")),
                found.counts().overlappingNodes(),
                found.counts().unassignedNodes()));
        lines.add(format(
                "Communities at each level: %s. Modularity: %.3f. Seconds: %.1f.",
                found.levelSizes(), found.modularity(), millis / 1000.0));
        return lines;
    }

    static String of(String name, ResultWriter.Outcome written) {
        return format(
                "Stored as %s. Memberships created: %,d, deleted: %,d."
                        + " Communities created: %,d, changed: %,d, deleted: %,d. Batches: %,d.",
                CypherText.literal(name),
                written.counts().get(Event.MEMBERSHIP_CREATED),
                written.counts().get(Event.MEMBERSHIP_DELETED),
                written.communities().created(),
                written.communities().changed(),
                written.communities().deleted(),
                written.counts().get(Event.BATCH));
    }

    static String ofPredictions(long count, long millis) {
        return format("Predictions: %,d. Seconds: %.1f.", count, millis / 1000.0);
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation would be one more library.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
