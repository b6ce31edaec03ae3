package org.neo4jitem.graph.property;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/**
 * A {@link Graph} together with what merging it drops: types, direction, labels and property values. Made by a {@link
 * PropertyGraphBuilder}.
 *
 * <p>The graph's first nodes are the <em>real</em> ones. After them comes a <em>value node</em> for each property value
 * that real nodes share, linked to those nodes. Nodes whose measurements are near are linked to each other.
 * An edge stands for one or more {@link EdgeLinks}.
 */
public final class PropertyGraph {
    private final Graph graph;
    private final Weights weights;
    private final List<LinkType> types;
    private final EdgeLinks links;
    private final NodeLabels labels;
    private final ValueNodes values;
    private final Descriptions descriptions;
    private final GraphOptions options;
    private final Omissions omissions;
    private final Optional<KnownMembers> known;

    /** Where the weights come from. */
    public enum Weights {
        NONE,
        GIVEN,
        /** From {@link Repeats}, of which there is at least one. */
        REPEATS
    }

    /** What the nodes' properties hold. */
    record Contents(ValueNodes values, Descriptions descriptions) {}

    PropertyGraph(
            Weights weights,
            List<LinkType> types,
            EdgeLinks links,
            NodeLabels labels,
            Contents contents,
            GraphOptions options,
            Omissions omissions,
            Optional<KnownMembers> known) {
        this.known = known;
        this.omissions = omissions;
        this.weights = weights;
        this.graph = links.graph();
        this.types = types;
        this.links = links;
        this.labels = labels;
        values = contents.values();
        descriptions = contents.descriptions();
        this.options = options;
    }

    /** A bare graph: one type without a name, and no labels. */
    public static PropertyGraph of(Graph graph) {
        LinkType only = new LinkType(
                List.of(LinkType.UNTYPED),
                false,
                false,
                graph.edgeCount(),
                OptionalDouble.empty(),
                List.of(new LinkType.Ends(0, 0, graph.edgeCount())));
        return new PropertyGraph(
                graph.isWeighted() ? Weights.GIVEN : Weights.NONE,
                graph.edgeCount() == 0 ? List.of() : List.of(only),
                EdgeLinks.plain(graph),
                NodeLabels.none(),
                new Contents(ValueNodes.none(), Descriptions.NONE),
                GraphOptions.DEFAULT,
                Omissions.NONE,
                Optional.empty());
    }

    /** All types merged, with the value nodes. A link to a value weighs as much as the mean relationship. */
    public Graph graph() {
        return graph;
    }

    public Weights weights() {
        return weights;
    }

    public GraphOptions options() {
        return options;
    }

    /** Whether {@link #graph} says all about the links: they have one type, which is no property and undirected. */
    public boolean isPlain() {
        return isPlain(types);
    }

    static boolean isPlain(List<LinkType> types) {
        return types.size() <= 1 && types.stream().noneMatch(type -> type.isProperty() || type.isDirected());
    }

    /** Whether the direction of any link counts. */
    public boolean isDirected() {
        return types.stream().anyMatch(LinkType::isDirected);
    }

    /** Those that have a link: relationship types by name, then properties by name. A link's type is an index here. */
    public List<LinkType> types() {
        return types;
    }

    /** The relationship types that were met, and left out for their weight of 0. */
    public List<String> leftOut() {
        return omissions.types();
    }

    /** Whether a node has a value of a property that no other has, or a neighbour of a type that was not read. */
    public boolean hasUnlinked(int node, int type) {
        return omissions.contains(node, types.get(type).names().get(0));
    }

    /**
     * A copy without some links. It shares the labels and values, and keeps the types' numbers and their {@link
     * LinkType#ends}. An edge weighs the sum of its links.
     */
    public PropertyGraph without(IntPredicate isDropped, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            LinkList kept = new LinkList(new TypeNames(options), scratch);
            long[] counts = new long[types.size()];
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                workers.checkNowAndThen(edge);
                for (int link = links.first(edge); link < links.end(edge); link++) {
                    if (!isDropped.test(link)) {
                        int start = links.start(link, edge);
                        int end = graph.source(edge) + (graph.target(edge) - start);
                        kept.add(start, end, links.type(link), links.weight(link));
                        counts[links.type(link)]++;
                    }
                }
            }
            List<LinkType> fewer = IntStream.range(0, counts.length)
                    .mapToObj(type -> types.get(type).withCount(counts[type]))
                    .toList();
            Graph rest = GraphBuilder.keepingLists(
                    graph.nodeCount(), List.of(kept.pairs()), graph.isWeighted() || links.isWeighted(), arena, workers);
            EdgeLinks restLinks = isPlain()
                    ? EdgeLinks.plain(rest)
                    : new LinkTable(rest, List.of(kept), id -> id, types, workers).build(links.isWeighted(), arena);
            return new PropertyGraph(
                    weights, fewer, restLinks, labels, new Contents(values, descriptions), options, omissions, known);
        }
    }

    /** Present if a seed property was asked for. */
    public Optional<KnownMembers> known() {
        return known;
    }

    public EdgeLinks links() {
        return links;
    }

    public int realNodeCount() {
        return graph.nodeCount() - values.count();
    }

    /** Whether a type's links join nodes whose values are near. */
    public boolean isNear(int type) {
        return types.get(type).isProperty()
                && descriptions.measured().contains(types.get(type).names().get(0));
    }

    /** The edges that stand for relationships. */
    public int realEdgeCount() {
        return isPlain()
                ? graph.edgeCount()
                : (int) IntStream.range(0, graph.edgeCount())
                        .filter(this::hasRelationship)
                        .count();
    }

    /** Whether an edge stands for a relationship, and not only for a shared value or near ones. */
    public boolean hasRelationship(int edge) {
        return !types.get(links.type(links.first(edge))).isProperty();
    }

    /** The same for the edge of an arc. */
    public boolean isRelationship(long arc) {
        return !types.get(types.size() - 1).isProperty() || hasRelationship(graph.edge(arc));
    }

    public boolean isValue(int node) {
        return node >= realNodeCount();
    }

    /** Whether a node may be reported as a member: it is real, and has one of the member labels if any are given. */
    public boolean isMember(int node) {
        return !isValue(node) && labels.isMember(node);
    }

    /** Whether some nodes are evidence only. */
    public boolean hasNonMembers() {
        return values.count() > 0 || labels.hasNonMembers();
    }

    /** A node's labels, ascending. A value node has none. */
    public List<String> labels(int node) {
        return labelsOfSet(labelSet(node));
    }

    /**
     * A number that nodes share if they have the same labels, in an order that depends on the names alone. The value
     * nodes of each property have a number of their own, after the others.
     */
    public int labelSet(int node) {
        return isValue(node) ? labels.setCount() + values.propertyIndex(node - realNodeCount()) : labels.set(node);
    }

    public int labelSetCount() {
        return labels.setCount() + values.uses().size();
    }

    public List<String> labelsOfSet(int labelSet) {
        return labelSet < labels.setCount() ? labels.names(labelSet) : List.of();
    }

    /** The property of a value node. */
    public String property(int valueNode) {
        return values.uses()
                .get(values.propertyIndex(valueNode - realNodeCount()))
                .name();
    }

    /** The value of a value node: a String, a Long or a Boolean. */
    public Object value(int valueNode) {
        return values.value(valueNode - realNodeCount());
    }

    /** The measurements, and the values that are no evidence. */
    public Descriptions descriptions() {
        return descriptions;
    }

    /** What was found of each property that is evidence and no measurement, by name. */
    public List<PropertyUse> properties() {
        return values.uses().stream()
                .filter(use -> !descriptions.measured().contains(use.name()))
                .toList();
    }
}
