package org.neo4jitem.benchmark.quality;

import static org.neo4jitem.benchmark.support.Table.decimal;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.neo4jitem.benchmark.input.TypedGraph;
import org.neo4jitem.benchmark.support.Table;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

/** Scores {@code communityCount} and {@code seedProperty} on known groups, each node in its strongest community. */
final class GuidanceTable {
    private static final int KNOWN = 20;
    private static final int DRAWS = 5;

    private final Table table = new Table(
            "## Guidance", "Graph", "NMI, 'auto'", "NMI, told the count", "Accuracy, 20 known", "With 2 of them wrong");

    /** Passes over groups that overlap, or are too small to leave members to find. */
    void add(TypedGraph graph, int[][] truth) {
        int[] all = Arrays.stream(truth).flatMapToInt(Arrays::stream).toArray();
        if (truth.length < 2
                || Arrays.stream(all).distinct().count() < all.length
                || Arrays.stream(truth).anyMatch(group -> group.length <= KNOWN)) {
            return;
        }
        Settings counted =
                Settings.builder().communityCount(OptionalInt.of(truth.length)).build();
        table.row(
                graph.name(),
                decimal(
                        nmi(
                                truth,
                                strongest(
                                        graph,
                                        Map.of(),
                                        Settings.builder().autoCommunityCount().build())),
                        3),
                decimal(nmi(truth, strongest(graph, Map.of(), counted)), 3),
                decimal(meanAccuracy(graph, truth, 0), 3),
                decimal(meanAccuracy(graph, truth, KNOWN / 10), 3));
    }

    void print(PrintWriter out) {
        table.print(out);
    }

    private static double meanAccuracy(TypedGraph graph, int[][] truth, int wrong) {
        return IntStream.range(0, DRAWS)
                        .mapToDouble(draw -> accuracy(graph, truth, wrong, new Random(draw)))
                        .sum()
                / DRAWS;
    }

    private static double accuracy(TypedGraph graph, int[][] truth, int wrong, Random random) {
        Map<Integer, Long> known = new HashMap<>();
        for (int group = 0; group < truth.length; group++) {
            int[] ids = IntArrays.shuffle(truth[group].clone(), random);
            for (int i = 0; i < KNOWN; i++) {
                int other = random.nextInt(1, truth.length);
                known.put(ids[i], (long) (group + (i < wrong ? other : 0)) % truth.length);
            }
        }
        Map<Integer, Object> found =
                strongest(graph, known, Settings.builder().seededOnly(true).build());
        return IntStream.range(0, truth.length)
                .flatMap(group -> Arrays.stream(truth[group])
                        .filter(id -> !known.containsKey(id))
                        .map(id -> Long.valueOf(group).equals(found.get(id)) ? 1 : 0))
                .average()
                .orElseThrow();
    }

    /** For each placed id its strongest community's value, or without known members that community's number. */
    private static Map<Integer, Object> strongest(TypedGraph graph, Map<Integer, Long> known, Settings settings) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(Config.processors(), Monitor.NONE)) {
            GraphOptions options = Options.of("seedProperty", known.isEmpty() ? null : "known");
            Detection detection =
                    Detector.detect(graph.build(options, known, arena, workers), settings, arena, workers);
            Cover cover = detection.cover();
            Map<Integer, Object> found = new HashMap<>();
            for (int node = 0; node < graph.nodes().size(); node++) {
                long best = cover.firstMembership(node);
                for (long at = best; at < cover.endMembership(node); at++) {
                    best = cover.strength(at) > cover.strength(best) ? at : best;
                    int community = cover.community(best);
                    found.put(
                            graph.nodes().get(node).id(),
                            known.isEmpty()
                                    ? (Object) community
                                    : detection.seedValues().of(community));
                }
            }
            return found;
        }
    }

    /** Over the mean of the two entropies. The nodes in no community count as one more. */
    private static double nmi(int[][] truth, Map<Integer, Object> found) {
        Map<Object, Integer> sizes = new HashMap<>();
        Map<List<Object>, Integer> pairs = new HashMap<>();
        for (int group = 0; group < truth.length; group++) {
            for (int id : truth[group]) {
                sizes.merge(found.getOrDefault(id, -1), 1, Integer::sum);
                pairs.merge(List.of(group, found.getOrDefault(id, -1)), 1, Integer::sum);
            }
        }
        double both = entropy(sizes.values())
                + entropy(Arrays.stream(truth).map(group -> group.length).toList());
        return 2 * (both - entropy(pairs.values())) / both;
    }

    private static double entropy(Collection<Integer> counts) {
        double total = counts.stream().mapToInt(count -> count).sum();
        return -counts.stream()
                .mapToDouble(count -> count / total * Math.log(count / total))
                .sum();
    }
}
