package org.neo4jitem.detection.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Excerpt;

/**
 * The part of a graph that has been read around a source. A node is <em>met</em> when a relationship to it is read, and
 * has a <em>place</em> once it is read itself; the source is number 0 of both. Of a <em>hub</em>, a node with more
 * relationships than nodes may be read, only the degree is read, and its links are known from their other ends.
 */
final class Surroundings {
    static final int UNREAD = -1;

    private final LocalGraph graph;
    private final int maxNodes;
    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    private final LongArrayList ids = new LongArrayList();
    private final IntArrayList places = new IntArrayList();
    private final Object2IntOpenHashMap<String> typeNumbers = new Object2IntOpenHashMap<>();
    private final List<String> types = new ArrayList<>();

    // By place.
    private final IntArrayList nodes = new IntArrayList();
    private final LongArrayList degrees = new LongArrayList();
    private final IntArrayList firstLinks = IntArrayList.of(0);

    // By link. A kind is twice the type's number, plus 1 if the link is outgoing.
    private final IntVector ends;
    private final IntVector kinds;
    private final DoubleArray weights;

    /** Reads the source. If it is a hub, its first relationships stand for all. */
    Surroundings(LocalGraph graph, long source, int maxNodes, Arena arena) {
        this.graph = graph;
        this.maxNodes = maxNodes;
        ends = new IntVector(arena);
        kinds = new IntVector(arena);
        weights = arena.doubles(0);
        read(meet(source));
    }

    int metCount() {
        return ids.size();
    }

    int readCount() {
        return nodes.size();
    }

    /** A met node's place, or {@link #UNREAD}. */
    int place(int node) {
        return places.getInt(node);
    }

    /** The met node at a place. */
    int node(int place) {
        return nodes.getInt(place);
    }

    long id(int place) {
        return ids.getLong(node(place));
    }

    /** A place's links end where those of the next begin. */
    int firstLink(int place) {
        return firstLinks.getInt(place);
    }

    /** The met node that a link leads to. */
    int end(int link) {
        return ends.get(link);
    }

    double weight(int link) {
        return weights.get(link);
    }

    void read(int node) {
        long id = ids.getLong(node);
        long degree = graph.degree(id);
        int first = ends.intSize();
        if (degree <= maxNodes || node == 0) {
            graph.read(id, maxNodes, this::addLink);
        }
        int count = ends.intSize() - first;
        places.set(node, nodes.size());
        nodes.add(node);
        degrees.add(degree <= maxNodes || (node == 0 && count < maxNodes) ? count : degree);
        firstLinks.add(ends.intSize());
    }

    /** The nodes that were read, numbered by their places, and the links between them. */
    PropertyGraph build(GraphOptions options, boolean weighted, Arena arena, Workers workers) {
        try (PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers)) {
            LinkList list = builder.newLinks();
            long[] read = new long[readCount()];
            for (int place = 0; place < read.length; place++) {
                read[place] = id(place);
                addLinks(place, list);
            }
            graph.describe(read, builder);
            return builder.build(read.length, weighted);
        }
    }

    /** How what {@link #build} made lies in the whole graph. A value is taken to be as common elsewhere as here. */
    Excerpt excerpt(PropertyGraph built) {
        long[] inside = new long[readCount()];
        double volume = 0;
        for (int place = 0; place < inside.length; place++) {
            volume += (double) degrees.getLong(place);
            for (int link = firstLink(place); link < firstLink(place + 1); link++) {
                if (isCounted(place, link)) {
                    inside[place]++;
                    inside[place(end(link))]++;
                }
            }
        }
        double nodeShare = Math.min(1, (double) readCount() / graph.nodeCount());
        return new Excerpt(nodeShare, Math.min(1, volume / (2.0 * graph.relationshipCount())), node -> {
            if (built.isValue(node)) {
                return nodeShare;
            }
            return node == 0 ? 1 : Math.min(1, (double) Math.max(1, inside[node]) / Math.max(1, degrees.getLong(node)));
        });
    }

    private void addLinks(int place, LinkList list) {
        for (int link = firstLink(place); link < firstLink(place + 1); link++) {
            if (isCounted(place, link)) {
                int other = place(end(link));
                boolean outgoing = isOutgoing(link);
                list.add(
                        outgoing ? place : other,
                        outgoing ? other : place,
                        types.get(kinds.get(link) / 2),
                        weight(link));
            }
        }
    }

    /** Whether a link is between read nodes, and is the one that counts of a relationship that was read twice. */
    private boolean isCounted(int place, int link) {
        int other = place(end(link));
        return other != UNREAD && (isHub(other) || (!isHub(place) && isOutgoing(link)));
    }

    private boolean isOutgoing(int link) {
        return kinds.get(link) % 2 == 1;
    }

    private boolean isHub(int place) {
        return degrees.getLong(place) > maxNodes;
    }

    private void addLink(long neighbour, String type, boolean outgoing, double weight) {
        int typeNumber = typeNumbers.getOrDefault(type, types.size());
        if (typeNumber == types.size()) {
            typeNumbers.put(type, typeNumber);
            types.add(type);
        }
        weights.ensureLength(ends.size() + 1);
        weights.set(ends.size(), weight);
        ends.add(meet(neighbour));
        kinds.add(2 * typeNumber + (outgoing ? 1 : 0));
    }

    private int meet(long id) {
        int number = numbers.getOrDefault(id, ids.size());
        if (number == ids.size()) {
            numbers.put(id, number);
            ids.add(id);
            places.add(UNREAD);
        }
        return number;
    }
}
