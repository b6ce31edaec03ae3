package org.neo4jitem.store.result;

import static org.neo4jitem.store.result.NumberedResult.mix;

import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.EdgeLinks;
import org.neo4jitem.graph.property.KnownMembers;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * Hashes all that a detection sees of one real node. Types, values and labels count by their names. A member of a plain
 * graph hashes by its edges alone, as it did in the results that 0.2.0 stored.
 */
final class NodeHashes {
    /** Weights count in steps of about 9%. No ratio of whole numbers lies on the border between two steps. */
    private static final double STEPS_PER_NAT = 8 / Math.log(2);

    private final PropertyGraph graph;
    private final Graph edges;
    private final boolean plain;
    private final LongArray nodeIds;
    private final LongArray values;
    private final long[] types;
    private final long[] labelSets;

    NodeHashes(PropertyGraph graph, LongArray nodeIds, Arena arena, Workers workers) {
        this.graph = graph;
        this.edges = graph.graph();
        this.plain = graph.isPlain();
        this.nodeIds = nodeIds;
        // A merged type's name would change with any type that joins it.
        types = graph.types().stream()
                .mapToLong(type -> graph.options().equalTypes() && !type.isProperty() ? 0 : of(type.name()))
                .toArray();
        labelSets = IntStream.range(0, graph.labelSetCount())
                .mapToLong(set -> of(graph.labelsOfSet(set).toString()))
                .toArray();
        values = arena.longs(edges.nodeCount() - graph.realNodeCount());
        workers.forRanges((int) values.length(), (worker, from, to) -> {
            for (int number = from; number < to; number++) {
                values.set(number, ofValue(graph.value(graph.realNodeCount() + number)));
            }
        });
    }

    static long of(String text) {
        return text.chars().asLongStream().reduce(0, NumberedResult::mix);
    }

    private static long ofValue(Object value) {
        return of((value instanceof String ? "'" : "") + value);
    }

    long exactly(int node) {
        long hash = mix(mix(0, nodeIds.get(node)), node);
        for (long arc = edges.firstArc(node), end = edges.endArc(node); arc < end; arc++) {
            hash = mix(mix(hash, edges.neighbour(arc)), Double.doubleToLongBits(edges.weight(arc)));
            if (!plain) {
                hash = mix(
                        hash,
                        Double.doubleToLongBits(
                                graph.links().weight(graph.links().first(edges.edge(arc)))));
            }
        }
        return withDetails(hash, node);
    }

    /** The graph's weights are relative to their mean, which any edge moves; these are to the node's heaviest. */
    long roughly(int node) {
        double heaviest = 0;
        long end = endOfRelationships(node);
        for (long arc = edges.firstArc(node); arc < end; arc++) {
            heaviest = Math.max(heaviest, edges.weight(arc));
        }
        long hash = 0;
        for (long arc = edges.firstArc(node); arc < end; arc++) {
            double weight = edges.weight(arc);
            long step = weight == heaviest ? 0 : Math.round(STEPS_PER_NAT * Math.log(heaviest / weight));
            hash = mix(mix(hash, nodeIds.get(edges.neighbour(arc))), step);
        }
        return withDetails(hash, node);
    }

    /** The arcs to values end a node's list. */
    private long endOfRelationships(int node) {
        long end = edges.endArc(node);
        while (end > edges.firstArc(node) && graph.isValue(edges.neighbour(end - 1))) {
            end--;
        }
        return end;
    }

    private long withGroups(long before, int node) {
        long hash = before;
        if (graph.known().isPresent()) {
            KnownMembers known = graph.known().get();
            for (long at = known.ofNodes().start(node); at < known.ofNodes().end(node); at++) {
                hash = mix(hash, ofValue(known.value(known.ofNodes().get(at))));
            }
        }
        return hash;
    }

    private long withDetails(long ofEdges, int node) {
        long hash = withGroups(graph.isMember(node) ? ofEdges : mix(ofEdges, -1), node);
        if (plain) {
            return hash;
        }
        hash = mix(hash, labelSets[graph.labelSet(node)]);
        EdgeLinks links = graph.links();
        for (long arc = edges.firstArc(node), end = edges.endArc(node); arc < end; arc++) {
            int other = edges.neighbour(arc);
            hash = mix(hash, graph.isValue(other) ? values.get(other - graph.realNodeCount()) : 0);
            for (int link = links.first(edges.edge(arc)); link < links.end(edges.edge(arc)); link++) {
                hash = mix(mix(hash, types[links.type(link)]), links.way(link));
            }
        }
        return hash;
    }
}
