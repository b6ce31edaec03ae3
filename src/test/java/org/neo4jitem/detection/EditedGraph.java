package org.neo4jitem.detection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/**
 * A property graph that changes at random, as a user's does. Every fifth node is a {@code Thing} and the rest are
 * {@code Person}s. Most have a {@code colour}, which runs of twenty ids share.
 * Every seventh has a {@code team}, or two. Relationships are of the types {@code A}
 * and {@code B}, and have weights.
 */
final class EditedGraph {
    private record Link(int source, int target, String type, double weight) {}

    private final SplittableRandom random;
    private final Set<Integer> nodes = new TreeSet<>();
    private final List<Link> links = new ArrayList<>();
    private final Set<Integer> touched = new HashSet<>();
    private int nextId;

    EditedGraph(Sample start, SplittableRandom random) {
        this.random = random;
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            Graph graph = start.graph(arena, workers);
            while (nextId < graph.nodeCount()) {
                addNode();
            }
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                link(graph.source(edge), graph.target(edge));
            }
        }
    }

    /** Makes one edit, and returns its name. */
    String edit() {
        int node = anyNode();
        List<Integer> around = neighbours(node);
        touched.clear();
        touched.add(node);
        touched.addAll(around);
        switch (random.nextInt(7)) {
            case 0 -> {
                int newcomer = addNode();
                link(newcomer, node);
                around.stream().limit(random.nextInt(4)).forEach(other -> link(newcomer, other));
                return "a new node beside " + node;
            }
            case 1 -> {
                nodes.remove(node);
                links.removeIf(link -> link.source() == node || link.target() == node);
                return "the removal of " + node;
            }
            case 2 -> {
                links.removeIf(link -> touched.contains(link.source()) && touched.contains(link.target()));
                return "the loss of all links around " + node;
            }
            case 3 -> {
                clique(random.ints(random.nextInt(2, 15)).map(any -> addNode()).toArray());
                link(nextId - 1, node);
                return "a clique of new nodes beside " + node;
            }
            case 4 -> {
                clique(random.ints(random.nextInt(2, 9)).map(any -> anyNode()).toArray());
                return "a clique of old nodes";
            }
            case 5 -> {
                clique(touched.stream().sorted().limit(15).mapToInt(id -> id).toArray());
                return "a clique around " + node;
            }
            default -> {
                for (int count = random.nextInt(1, 20); count > 0; count--) {
                    link(anyNode(), anyNode());
                }
                return "links at random";
            }
        }
    }

    /** The nodes that the last edit may have given other links, and their neighbours. */
    Set<Integer> nearTheEdit() {
        Set<Integer> near = new HashSet<>(touched);
        links.stream()
                .filter(link -> touched.contains(link.source()) || touched.contains(link.target()))
                .forEach(link -> near.addAll(List.of(link.source(), link.target())));
        return near;
    }

    Projection project(Config config, Arena arena, Workers workers) {
        List<Integer> ids = List.copyOf(nodes);
        LongArray nodeIds = arena.longs(ids.size());
        try (PropertyGraphBuilder builder = new PropertyGraphBuilder(config.graphOptions(), arena, workers)) {
            for (int node = 0; node < ids.size(); node++) {
                int id = ids.get(node);
                nodeIds.set(node, id);
                builder.setLabels(node, builder.labelsOf(List.of(id % 5 == 0 ? "Thing" : "Person")));
                if (builder.properties().contains("colour") && id % 3 != 0) {
                    builder.addValue(node, "colour", "c" + id / 20);
                }
                if (id % 7 == 1) {
                    builder.addValue(node, "team", id % 4 == 0 ? List.of("t" + id / 30, 9) : "t" + id / 30);
                }
            }
            LinkList list = builder.newLinks();
            for (Link link : links) {
                list.add(
                        Collections.binarySearch(ids, link.source()),
                        Collections.binarySearch(ids, link.target()),
                        link.type(),
                        link.weight());
            }
            return new Projection(builder.build(ids.size(), config.weightProperty() != null), nodeIds, List.of());
        }
    }

    private int addNode() {
        nodes.add(nextId);
        return nextId++;
    }

    private int anyNode() {
        return List.copyOf(nodes).get(random.nextInt(nodes.size()));
    }

    private List<Integer> neighbours(int node) {
        return links.stream()
                .filter(link -> link.source() == node || link.target() == node)
                .map(link -> link.source() + link.target() - node)
                .toList();
    }

    private void clique(int[] members) {
        for (int i = 0; i < members.length; i++) {
            for (int j = 0; j < i; j++) {
                link(members[i], members[j]);
            }
        }
    }

    private void link(int source, int target) {
        links.add(new Link(source, target, random.nextInt(4) == 0 ? "B" : "A", random.nextInt(1, 6)));
        touched.addAll(List.of(source, target));
    }
}
