package org.neo4jitem.cover.portrait;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.EdgeLinks;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * The links in and around one level's communities, counted off-heap. Here a community includes the values and the
 * non-members that hold it together. Any thread may read.
 */
public final class Interiors {
    private static final int CONDUCTANCE = 0;
    private static final int FLOW = 1;
    private static final int TYPES = 2;

    private final PropertyGraph graph;
    private final IntLists nodes;
    /** For each community its conductance, its flow, and then pairs of a type and its count. */
    private final IntLists records;

    /** {@code nodes} has each community's nodes, members or not. */
    public Interiors(PropertyGraph graph, IntLists nodes, Arena arena, Workers workers) {
        this.graph = graph;
        this.nodes = nodes;
        Graph edges = graph.graph();
        double total = workers.sum(graph.realNodeCount(), (worker, from, to) -> {
            double sum = 0;
            for (long arc = edges.firstArc(from), end = edges.firstArc(to); arc < end; arc++) {
                sum += graph.isRelationship(arc) ? edges.weight(arc) : 0;
            }
            return sum;
        });
        try (Arena scratch = arena.child()) {
            PerWorker<Counter> counters = new PerWorker<>(workers, () -> new Counter(total, scratch));
            records = ListBuilder.build(
                    nodes.count(),
                    arena,
                    workers,
                    (worker, community, out) -> counters.get(worker).count(community, out));
        }
    }

    /** The weight of the relationships that leave, over that at the community's nodes or, if less, at all others. */
    public double conductance(int community) {
        return records.values().getFloat(records.start(community) + CONDUCTANCE);
    }

    /** From 0, where links run both ways, to 1. Empty if no link inside has a direction. */
    public OptionalDouble flow(int community) {
        double flow = records.values().getFloat(records.start(community) + FLOW);
        return Double.isNaN(flow) ? OptionalDouble.empty() : OptionalDouble.of(flow);
    }

    /** The links inside, by type or property. */
    public Map<String, Long> types(int community) {
        Map<String, Long> counts = new TreeMap<>();
        for (long at = records.start(community) + TYPES; at < records.end(community); at += 2) {
            counts.merge(graph.types().get(records.get(at)).name(), (long) records.get(at + 1), Long::sum);
        }
        return counts;
    }

    /** The members, by label. */
    public Map<String, Long> labels(int community) {
        Map<String, Long> counts = new TreeMap<>();
        for (long at = nodes.start(community); at < nodes.end(community); at++) {
            if (graph.isMember(nodes.get(at))) {
                graph.labels(nodes.get(at)).forEach(label -> counts.merge(label, 1L, Long::sum));
            }
        }
        return counts;
    }

    /** One thread's counts of one community. */
    private final class Counter {
        private final Graph edges = graph.graph();
        private final EdgeLinks links = graph.links();
        private final double total;
        private final Bits inside;
        private final Slots types;
        private double volume;
        private double cut;
        private Flow flow = new Flow();

        Counter(double total, Arena arena) {
            this.total = total;
            inside = new Bits(edges.nodeCount(), arena);
            types = new Slots(graph.types().size(), arena);
        }

        void count(int community, IntVector out) {
            volume = 0;
            cut = 0;
            flow = new Flow();
            types.clear();
            int[] all = nodes.toArray(community);
            for (int node : all) {
                inside.add(node);
            }
            for (int node : all) {
                countAt(node);
            }
            for (int node : all) {
                inside.remove(node);
            }
            out.addFloat(cut == 0 ? 0 : Math.min(1, cut / Math.max(cut, Math.min(volume, total - volume))));
            out.addFloat(flow.value());
            for (int slot = 0; slot < types.size(); slot++) {
                out.add(types.key(slot));
                out.add((int) types.sum(slot));
            }
        }

        private void countAt(int node) {
            double sent = 0;
            double received = 0;
            for (long arc = edges.firstArc(node), end = edges.endArc(node); arc < end; arc++) {
                int other = edges.neighbour(arc);
                double weight = graph.isRelationship(arc) ? edges.weight(arc) : 0;
                volume += weight;
                if (!inside.contains(other)) {
                    cut += weight;
                    continue;
                }
                for (int link = links.first(edges.edge(arc)); link < links.end(edges.edge(arc)); link++) {
                    types.add(links.type(link), node < other ? 1 : 0);
                    if (links.way(link) != EdgeLinks.BOTH) {
                        sent += links.runsFrom(link, node, other) ? 1 : 0;
                        received += links.runsFrom(link, other, node) ? 1 : 0;
                    }
                }
            }
            flow.add(sent, received);
        }
    }
}
