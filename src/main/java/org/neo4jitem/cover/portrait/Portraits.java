package org.neo4jitem.cover.portrait;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/** The leading members, traits and captions of one level's communities, off-heap. Any thread may read them. */
public final class Portraits implements Captioner {
    /** The most traits that are shown of a community. */
    public static final int TRAITS = 10;

    /** A trait names a community only if a fair part has it, and it is as telling as 90% against 40%. */
    private static final double NAMING_SHARE = 1.0 / 3;

    private static final double NAMING_DIVERGENCE = 0.5;
    /** Fewer will do for what is rare elsewhere, such as the director of a tenth of the films. */
    private static final double RARE_SHARE = 0.1;

    private static final double RARE_LIFT = 10;
    private static final int RARE_HOLDERS = 5;
    /** Half of all nodes are on either side of a median, so a number names a community if this share of it is. */
    private static final double NAMING_SIDE = 0.8;

    private static final int TRAIT_FIELDS = 3;
    /** From this size on, a sample of names costs little beside storing the members. */
    private static final int LARGE = 100;

    private static final int OWN_SAMPLE = 16;
    private static final int USUAL_SAMPLE = 128;

    private final PropertyGraph graph;
    /** For each community the number of its leaders, the leaders, and each trait's node, share and lift. */
    private final IntLists records;

    private final IntLists members;
    private final PropertyTraits properties;
    private @Nullable Vocabulary usual;

    /** {@code members} has each community's members, ascending. */
    public Portraits(PropertyGraph graph, IntLists members, Arena arena, Workers workers) {
        this.graph = graph;
        this.members = members;
        properties = new PropertyTraits(graph, arena, workers);
        try (Arena scratch = arena.child()) {
            Population population = new Population(graph, scratch, workers);
            PerWorker<Distinction> finders =
                    new PerWorker<>(workers, () -> new Distinction(graph, population, scratch));
            records = ListBuilder.build(members.count(), arena, workers, (worker, community, out) -> {
                Distinction.Result found = finders.get(worker).of(members, community);
                out.add(found.leaders().size());
                found.leaders().intStream().forEach(out::add);
                for (Trait trait : found.traits()) {
                    out.add(trait.node());
                    out.addFloat(trait.share());
                    out.addFloat(trait.lift());
                }
            });
        }
    }

    /** Up to six members with many edges, nearly all of them inside; the most characteristic first. */
    public int[] leaders(int community) {
        long first = records.start(community) + 1;
        return IntStream.range(0, records.first(community))
                .map(rank -> records.get(first + rank))
                .toArray();
    }

    /** Up to ten, the one with the most evidence first. */
    public List<Trait> traits(int community) {
        List<Trait> traits = new ArrayList<>();
        for (long at = records.start(community) + 1 + records.first(community);
                at < records.end(community);
                at += TRAIT_FIELDS) {
            traits.add(new Trait(
                    records.get(at),
                    records.values().getFloat(at + 1),
                    records.values().getFloat(at + 2)));
        }
        return traits;
    }

    /** Up to ten of the numbers and describing values, the most telling first. */
    public List<PropertyTrait> propertyTraits(int community) {
        return properties.of(members, community);
    }

    /**
     * The names of two strong traits of properties or non-members, then of leading members, then of other traits.
     * Where a word sets the names of a large community apart, members who have it come first.
     */
    @Override
    public @Nullable String caption(int community, IntFunction<@Nullable String> names) {
        List<Trait> traits = traits(community);
        IntFunction<@Nullable String> anyName =
                node -> graph.isValue(node) ? shortName(graph.property(node), graph.value(node)) : names.apply(node);
        return new Caption()
                .begin(propertyTraits(community).stream()
                        .filter(trait -> trait.value() == null
                                ? isNaming(trait.share(), trait.lift(), community)
                                : trait.share() >= NAMING_SIDE)
                        .map(PropertyTrait::shortName))
                .begin(traits.stream()
                        .filter(trait ->
                                !graph.isMember(trait.node()) && isNaming(trait.share(), trait.lift(), community))
                        .map(trait -> anyName.apply(trait.node())))
                .begin(members.size(community) < LARGE ? Stream.empty() : typicalNames(community, names))
                .fill(IntStream.of(leaders(community)).mapToObj(names))
                .fill(traits.stream().map(trait -> anyName.apply(trait.node())))
                .text();
    }

    private boolean isNaming(double share, double lift, int community) {
        boolean common = share >= NAMING_SHARE && Trait.divergence(share, share / lift) >= NAMING_DIVERGENCE;
        boolean peculiar = lift >= RARE_LIFT && share >= RARE_SHARE && share * members.size(community) >= RARE_HOLDERS;
        return common || peculiar;
    }

    private Stream<String> typicalNames(int community, IntFunction<@Nullable String> names) {
        Vocabulary own = new Vocabulary(
                members.size(community), OWN_SAMPLE, rank -> members.get(members.start(community) + rank), names);
        return own.tellingWord(usualWords(names), NAMING_DIVERGENCE).stream()
                .flatMap(word -> Stream.concat(IntStream.of(leaders(community)).mapToObj(names), own.names().stream())
                        .filter(name -> name != null && Vocabulary.has(name, word)));
    }

    private synchronized Vocabulary usualWords(IntFunction<@Nullable String> names) {
        if (usual == null) {
            usual = new Vocabulary(graph.realNodeCount(), USUAL_SAMPLE, node -> node, names);
        }
        return usual;
    }

    /** A value with its key, as in {@code genre: Horror}. */
    public static String nameOfValue(PropertyGraph graph, int valueNode) {
        return graph.property(valueNode) + ": " + graph.value(valueNode);
    }

    /** Text speaks for itself, but a number or a boolean needs its key. */
    static String shortName(String property, Object value) {
        return value instanceof String text ? text : property + ": " + value;
    }
}
