package org.neo4jitem;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.call.analysis.Findings;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/**
 * The overlapping communities of some {@link Links}, at one level. It is immutable, lies on the heap, and needs no
 * closing. The same links and settings give the same communities with any number of threads.
 */
@PublicApi
public final class Communities<N> {
    private final List<Set<N>> members;
    private final Map<N, List<Membership>> memberships = new HashMap<>();
    private final int[] parents;
    private final double modularity;
    private final List<String> warnings;
    private final Optional<Communities<N>> above;

    /**
     * One of a node's communities.
     *
     * @param community its position in {@link #members()}
     * @param strength the share of the node's links that it explains, up to 1
     */
    public record Membership(int community, double strength) {}

    private Communities(List<N> nodes, Detection detection, int level, List<String> warnings) {
        Detection atLevel = detection.atLevel(level);
        Cover cover = atLevel.cover();
        this.members = Arrays.stream(cover.toArrays())
                .map(numbers -> setOf(numbers, nodes))
                .toList();
        for (int node = 0; node < nodes.size(); node++) {
            memberships.put(
                    nodes.get(node),
                    LongStream.range(cover.firstMembership(node), cover.endMembership(node))
                            .mapToObj(each -> new Membership(cover.community(each), cover.strength(each)))
                            .toList());
        }
        this.parents = IntStream.range(0, members.size())
                .map(community -> detection.hierarchy().parent(level, community))
                .toArray();
        this.modularity = atLevel.modularity();
        this.warnings = warnings;
        this.above = level + 1 < detection.levelCount()
                ? Optional.of(new Communities<>(nodes, detection, level + 1, warnings))
                : Optional.empty();
    }

    /** With the default settings, on all processors. */
    public static <N> Communities<N> detect(Links<N> links) {
        return detect(links, Settings.DEFAULT);
    }

    /** On all processors. */
    public static <N> Communities<N> detect(Links<N> links, Settings settings) {
        return detect(links, settings, Config.processors());
    }

    /** Returns the finest level. An interrupt of the calling thread ends it with a {@link CancellationException}. */
    public static <N> Communities<N> detect(Links<N> links, Settings settings, int threads) {
        Settings checked = settings.toBuilder().build();
        if (threads < 1) {
            throw new IllegalArgumentException("threads is " + threads + ", but must be at least 1.");
        }
        Thread caller = Thread.currentThread();
        Monitor untilInterrupted = () -> {
            if (caller.isInterrupted()) {
                throw new CancellationException("The detection was interrupted.");
            }
        };
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, untilInterrupted)) {
            Detection detection = Detector.detect(links.toGraph(arena, workers), checked, arena, workers);
            List<String> warnings =
                    Findings.warnings(detection, checked, () -> "Add links between the nodes that belong together.");
            return new Communities<>(links.nodes(), detection, 0, List.copyOf(warnings));
        }
    }

    /** The communities, largest first. */
    public List<Set<N>> members() {
        return members;
    }

    /** Strongest first. Empty for a node in no community, or outside the graph. */
    public List<Membership> membershipsOf(N node) {
        return memberships.getOrDefault(node, List.of());
    }

    /** The next level, whose communities are unions of these. Empty at the top. */
    public Optional<Communities<N>> above() {
        return above;
    }

    /** The position, in the level {@link #above}, of the community that holds one of these. Empty at the top. */
    public OptionalInt parentOf(int community) {
        return parents[community] == Hierarchy.NO_PARENT ? OptionalInt.empty() : OptionalInt.of(parents[community]);
    }

    /** Shen's overlapping modularity EQ. */
    public double modularity() {
        return modularity;
    }

    /** Sentences that each say what to do about something odd. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return members.toString();
    }

    private static <N> Set<N> setOf(int[] numbers, List<N> nodes) {
        return Collections.unmodifiableSet(
                new LinkedHashSet<>(Arrays.stream(numbers).mapToObj(nodes::get).toList()));
    }
}
