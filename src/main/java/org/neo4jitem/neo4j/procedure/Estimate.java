package org.neo4jitem.neo4j.procedure;

import java.util.stream.IntStream;
import org.neo4j.procedure.Description;
import org.neo4jitem.call.analysis.GraphChecks;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.detection.MemoryEstimate;
import org.neo4jitem.graph.numbers.NearLinks;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.ByteText;
import org.neo4jitem.neo4j.kernel.KernelCounts;
import org.neo4jitem.neo4j.procedure.memory.MemoryRefusal;
import org.neo4jitem.neo4j.projection.LabelledGraph;
import org.neo4jitem.parallel.Workers;

/** The row of {@code item.estimate}. */
public record Estimate(
        @Description("The nodes of the graph.") long nodeCount,
        @Description("Its distinct undirected pairs.") long relationshipCount,

        @Description("The least native memory that a detection is expected to need at its peak.")
        long bytesMin,

        @Description("The most that it is expected to need.")
        long bytesMax,

        @Description("The range as text.") String requiredMemory) {

    /** From the graph itself, or from the database's counts if even the graph does not fit the memory limit. */
    static Estimate of(Request<LabelledGraph> request, Arena arena, Workers workers) {
        Config config = request.config();
        try (Arena scratch = arena.child()) {
            PropertyGraph graph = request.project(scratch, workers).properties();
            GraphChecks.of(graph);
            MemoryEstimate range = MemoryEstimate.of(graph, config.settings(), config.concurrency());
            return of(
                    request,
                    graph.realNodeCount(),
                    graph.realEdgeCount(),
                    MemoryEstimate.membershipsFromLists(graph),
                    range,
                    arena.peakBytes());
        } catch (MemoryRefusal refusal) {
            KernelCounts counts = request.source().counts().orElseThrow(() -> refusal);
            int[] widths = request.source().widths();
            long links = counts.relationships() + counts.nodes() * widths.length * NearLinks.MOST_NEIGHBOURS;
            MemoryEstimate range = MemoryEstimate.ofCounts(
                    counts.nodes(), links, config.weightProperty() != null, config.settings(), config.concurrency());
            if (!request.source().isSurelyPlain()) {
                range = range.withLinks(links, config.weightProperty() != null)
                        .withNumbers(counts.nodes() * IntStream.of(widths).sum());
            }
            return of(request, counts.nodes(), counts.relationships(), 0, range, arena.peakBytes());
        }
    }

    /**
     * Where many relationships repeat a pair, reading them is the peak. That peak varies by up to half between
     * runs, with how the threads share the relationships.
     */
    private static Estimate of(
            Request<?> request,
            long nodeCount,
            long relationshipCount,
            long fromLists,
            MemoryEstimate range,
            long readingPeak) {
        long least = Math.max(range.bytesMin(), readingPeak * 2 / 3);
        double rows = request.config().prediction().isGiven()
                ? request.sources().bytesOfPrediction(nodeCount, relationshipCount, request.config())
                : 0;
        Config config = request.config();
        long stored = MemoryEstimate.ofStored(
                nodeCount,
                relationshipCount,
                fromLists,
                config.warmStart(),
                config.writeSettings().hierarchy());
        long most = (long) ((double) Math.max(range.bytesMax() + stored, readingPeak * 3 / 2) + rows);
        return new Estimate(
                nodeCount,
                relationshipCount,
                least,
                most,
                "[" + ByteText.of(least) + " ... " + ByteText.of(most) + "]");
    }
}
