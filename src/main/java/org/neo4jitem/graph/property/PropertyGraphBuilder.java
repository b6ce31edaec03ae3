package org.neo4jitem.graph.property;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.WeightSums;
import org.neo4jitem.graph.numbers.NearLinks;
import org.neo4jitem.graph.property.PropertyGraph.Weights;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * Makes a {@link PropertyGraph} from relationships, labels and values, whose order does not matter. Nodes are numbered
 * from 0 by the caller. Each {@link LinkList} may be filled by a thread of its own; all else is for one thread.
 */
public final class PropertyGraphBuilder implements AutoCloseable {
    /** The most relationship types that are told apart. */
    public static final int MAX_TYPES = 10_000;
    /** The most distinct values of all properties together. */
    public static final int MAX_VALUES = 10_000_000;

    private final GraphOptions options;
    private final Arena arena;
    private final Arena scratch;
    private final Workers workers;
    private final TypeNames names;
    private final List<LinkList> lists = new ArrayList<>();
    private final NodeLabels.Builder labels;
    private final NodeProperties values;
    private final Optional<KnownMembers.Builder> known;
    private final List<String> properties;
    private final Map<String, IntArray> unlinked = new HashMap<>();

    /** The graph will live in the arena. What is added is freed by {@link #build} or {@link #close}. */
    public PropertyGraphBuilder(GraphOptions options, Arena arena, Workers workers) {
        this.options = options;
        this.arena = arena;
        this.workers = workers;
        scratch = arena.child();
        names = new TypeNames(options);
        labels = new NodeLabels.Builder(scratch);
        values = new NodeProperties(options, scratch);
        known = Optional.ofNullable(options.seedProperty()).map(key -> new KnownMembers.Builder(key, scratch));
        properties = Stream.concat(values.names().stream(), Stream.ofNullable(options.seedProperty()))
                .distinct()
                .sorted()
                .toList();
    }

    public GraphOptions options() {
        return options;
    }

    /** A further list to add relationships to. */
    public LinkList newLinks() {
        lists.add(new LinkList(names, scratch));
        return lists.get(lists.size() - 1);
    }

    /** A handle for {@link #setLabels}, worth keeping where many nodes have these labels. */
    public int labelsOf(Collection<String> labelNames) {
        return labels.idOf(labelNames);
    }

    public void setLabels(int node, int handle) {
        labels.set(node, handle);
    }

    /** The properties whose values are wanted. */
    public List<String> properties() {
        return properties;
    }

    /** How errors call the nodes; by their numbers unless this is set. */
    public void nameNodes(IntFunction<String> names) {
        values.nameNodes(names);
    }

    /**
     * Adds text, a boolean, a number, a time, a duration, a {@link org.neo4jitem.graph.numbers.Place}, or a list or
     * array. Null and empty text are missing values.
     */
    public void addValue(int node, String property, @Nullable Object value) {
        if (property.equals(options.seedProperty())) {
            known.orElseThrow().add(node, value);
        }
        values.add(node, property, value);
    }

    /** Tells that a node has a value of a property, or a neighbour of a type, to which it will have no link. */
    public void addUnlinked(int node, String name) {
        Omissions.add(unlinked, node, name, arena);
    }

    /**
     * Ends the building. With weights, those of repeated relationships add up. Without, the options say what repeats
     * weigh.
     */
    public PropertyGraph build(int realNodeCount, boolean weighted) {
        try (scratch) {
            NodeLabels nodeLabels = labels.build(realNodeCount, options.memberLabels(), arena);
            double weight = weighted && !options.evidenceProperties().isEmpty() ? WeightSums.mean(pairs(), workers) : 1;
            ValueNodes valueNodes = linkValues(realNodeCount, nodeLabels, weight);
            Descriptions descriptions = values.describe(realNodeCount, nodeLabels, arena, workers);
            linkNear(realNodeCount + valueNodes.count(), weight);
            List<TypeNames.Entry> entries = names.types();
            Int2IntMap typeOfId = new Int2IntOpenHashMap();
            IntStream.range(0, entries.size())
                    .forEach(type -> entries.get(type).ids().forEach(id -> typeOfId.put((int) id, type)));
            EndCounts ends = new EndCounts(
                    lists,
                    typeOfId,
                    entries.size(),
                    nodeLabels.setCount() + valueNodes.uses().size(),
                    node -> node < realNodeCount
                            ? nodeLabels.set(node)
                            : nodeLabels.setCount() + valueNodes.propertyIndex(node - realNodeCount),
                    workers);
            List<LinkType> uncounted = types(entries, ends);
            Graph graph =
                    GraphBuilder.keepingLists(realNodeCount + valueNodes.count(), pairs(), weighted, arena, workers);
            Optional<Repeats> repeats =
                    options.countRepeats() && !weighted ? Repeats.of(graph, lists, scratch, workers) : Optional.empty();
            EdgeLinks links = PropertyGraph.isPlain(uncounted)
                    ? EdgeLinks.plain(graph)
                    : new LinkTable(graph, lists, typeOfId, uncounted, workers).build(weighted, arena);
            if (repeats.isPresent()) {
                links = repeats.get().weigh(links, uncounted, typeOfId, realNodeCount, arena);
            }
            return new PropertyGraph(
                    weighted ? Weights.GIVEN : repeats.isPresent() ? Weights.REPEATS : Weights.NONE,
                    counted(uncounted, links),
                    links,
                    nodeLabels,
                    new PropertyGraph.Contents(valueNodes, descriptions),
                    options,
                    new Omissions(names.leftOut(), unlinked),
                    known.map(groups -> groups.build(graph.nodeCount(), nodeLabels::isMember, arena, workers)));
        }
    }

    @Override
    public void close() {
        scratch.close();
    }

    private ValueNodes linkValues(int realNodeCount, NodeLabels nodeLabels, double weight) {
        NearLinks.Sink sink = propertyLinks(weight);
        return values.shared()
                .link(
                        realNodeCount,
                        nodeLabels,
                        (node, valueNode, property) -> sink.add(node, valueNode, List.of(property)),
                        this::addUnlinked,
                        arena,
                        workers);
    }

    private void linkNear(int nodeCount, double weight) {
        if (!values.measured().isEmpty()) {
            try (Arena own = scratch.child()) {
                Graph others = GraphBuilder.keepingLists(nodeCount, pairs(), false, own, workers);
                new NearLinks(others, options::givenWeight, own, workers)
                        .link(values.measured(), propertyLinks(weight));
            }
        }
    }

    private NearLinks.Sink propertyLinks(double weight) {
        LinkList list = newLinks();
        Map<List<String>, Integer> ids = new HashMap<>();
        return (node, other, keys) ->
                list.add(node, other, (int) ids.computeIfAbsent(keys, names::addProperties), weight);
    }

    private static List<LinkType> counted(List<LinkType> types, EdgeLinks links) {
        if (types.size() == 1) {
            return List.of(types.get(0).withCount(links.count()));
        }
        long[] counts = new long[types.size()];
        for (int link = 0; link < links.count(); link++) {
            counts[links.type(link)]++;
        }
        return IntStream.range(0, counts.length)
                .mapToObj(type -> types.get(type).withCount(counts[type]))
                .toList();
    }

    private List<LinkType> types(List<TypeNames.Entry> entries, EndCounts ends) {
        return IntStream.range(0, entries.size())
                .mapToObj(type -> {
                    TypeNames.Entry entry = entries.get(type);
                    return new LinkType(
                            List.copyOf(entry.names()),
                            entry.isProperty(),
                            entry.isDirected(),
                            0,
                            options.givenWeight(entry.names().first()),
                            ends.of(type));
                })
                .toList();
    }

    private List<EdgeList> pairs() {
        return lists.stream().map(LinkList::pairs).toList();
    }
}
