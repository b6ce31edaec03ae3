package org.neo4jitem.call.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.portrait.Interiors;
import org.neo4jitem.cover.portrait.Portraits;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.guidance.SeedValues;

/** The rows of {@code item.communities}: those of the chosen level and, with {@code hierarchy}, of all above it. */
public final class CommunityRows {
    private final PropertyGraph graph;
    private final int lowest;
    private final List<String> warnings;
    private final CommunityNumbers numbers;
    private final List<Level> levels = new ArrayList<>();

    /** A row, for any kind of node. Its components are the columns. */
    public record Row<N>(
            long communityId,
            long level,
            long size,
            @Nullable String caption,
            List<N> topMembers,
            Map<String, Long> labels,
            Map<String, Long> types,
            List<NamedTrait> traits,
            double conductance,
            @Nullable Double flow,
            @Nullable Object seedValue,
            List<String> warnings) {}

    /** A {@link org.neo4jitem.cover.portrait.Trait} as users see it. Only a number has the two medians. */
    public record NamedTrait(
            String name,
            double share,
            double lift,
            @Nullable Object value,
            @Nullable Object overall) {}

    /** What the caller knows of the real nodes. */
    public interface Nodes<N> {
        /** Null if it is gone. */
        @Nullable
        N node(int node);

        /** Null if it has none. */
        @Nullable
        String name(int node);

        /** What stands for a node without a name. */
        String id(int node);
    }

    private record Level(Cover cover, Portraits portraits, Interiors interiors, SeedValues seedValues) {}

    public CommunityRows(Analysis analysis, Arena arena, Workers workers) {
        this(
                analysis,
                analysis.level(),
                analysis.config().hierarchy() ? analysis.detection().levelCount() - 1 : analysis.level(),
                arena,
                workers);
    }

    /** For some levels, of which none lies below the analysis's. */
    public CommunityRows(Analysis analysis, int lowest, int highest, Arena arena, Workers workers) {
        this.lowest = lowest;
        graph = analysis.projection().properties();
        warnings = analysis.warnings();
        numbers = new CommunityNumbers(analysis, highest, arena, workers);
        workers.monitor().phase("describing communities");
        for (int level = lowest; level <= highest; level++) {
            Explanation explanation = analysis.detection().atLevel(level).explanation();
            levels.add(new Level(
                    explanation.cover(),
                    new Portraits(graph, explanation.cover().members(), arena, workers),
                    new Interiors(graph, explanation.wholeCover().members(), arena, workers),
                    analysis.detection().atLevel(level).seedValues()));
        }
    }

    public long count() {
        return (long) numbers.first(lowest + levels.size()) - numbers.first(lowest);
    }

    public <N> Row<N> row(long index, Nodes<N> nodes) {
        int position = numbers.first(lowest) + (int) index;
        int number = numbers.levelAt(position);
        int community = position - numbers.first(number);
        Level level = levels.get(number - lowest);
        OptionalDouble flow = level.interiors().flow(community);
        return new Row<>(
                numbers.id(number, community),
                number,
                level.cover().size(community),
                level.portraits().withSeedValues(level.seedValues()::of).caption(community, nodes::name),
                present(level.portraits().leaders(community), nodes::node),
                level.interiors().labels(community),
                level.interiors().types(community),
                traits(level.portraits(), community, nodes),
                level.interiors().conductance(community),
                flow.isPresent() ? flow.getAsDouble() : null,
                level.seedValues().of(community),
                warnings);
    }

    private List<NamedTrait> traits(Portraits portraits, int community, Nodes<?> nodes) {
        Stream<NamedTrait> ofProperties = portraits.propertyTraits(community).stream()
                .map(trait ->
                        new NamedTrait(trait.name(), trait.share(), trait.lift(), trait.value(), trait.overall()));
        Stream<NamedTrait> ofNodes = portraits.traits(community).stream()
                .map(trait -> new NamedTrait(name(trait.node(), nodes), trait.share(), trait.lift(), null, null));
        return Stream.concat(ofProperties, ofNodes).limit(Portraits.TRAITS).toList();
    }

    private static <N> List<N> present(int[] numbers, IntFunction<@Nullable N> nodes) {
        List<N> present = new ArrayList<>();
        Arrays.stream(numbers).mapToObj(nodes).forEach(node -> {
            if (node != null) {
                present.add(node);
            }
        });
        return present;
    }

    private String name(int node, Nodes<?> nodes) {
        if (graph.isValue(node)) {
            return Portraits.nameOfValue(graph, node);
        }
        String name = nodes.name(node);
        return name != null ? name : (String.join(":", graph.labels(node)) + " " + nodes.id(node)).strip();
    }
}
