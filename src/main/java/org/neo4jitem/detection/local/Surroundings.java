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
 * relationships than nodes may be read, at first only the degree is read, and its links are known from their other
 * ends. It can then be <em>sampled</em>, after which its first relationships stand for all.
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
    private final IntArrayList firstLinks = new IntArrayList();
    private final IntArrayList endLinks = new IntArrayList();

    // By link. A kind is twice the type's number, plus 1 if the link is outgoing.
    private final IntVector ends;
    private final IntVector kinds;
    private final DoubleArray weights;

    /** Reads the source. If it is a hub, it is sampled. */
    Surroundings(LocalGraph graph, long source, int maxNodes, Arena arena) {
        this.graph = graph;
        this.maxNodes = maxNodes;
        ends = new IntVector(arena);
        kinds = new IntVector(arena);
        weights = arena.doubles(0);
        read(meet(source));
        if (isUnsampled(0)) {
            sample(0);
        }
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

    long linkCount() {
        return ends.size();
    }

    int endLink(int place) {
        return endLinks.getInt(place);
    }

    long degree(int place) {
        return degrees.getLong(place);
    }

    /** Whether a place has a hub whose relationships are not read. */
    boolean isUnsampled(int place) {
        return isHub(place) && firstLink(place) == endLink(place);
    }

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
        int place = nodes.size();
        places.set(node, place);
        nodes.add(node);
        degrees.add(graph.degree(id(place), maxNodes));
        firstLinks.add(0);
        endLinks.add(0);
        if (!isHub(place)) {
            sample(place);
        }
    }

    /** Reads as many of a place's relationships as nodes may be read. If there are fewer, it is no hub after all. */
    void sample(int place) {
        firstLinks.set(place, ends.intSize());
        graph.read(id(place), maxNodes, this::addLink);
        endLinks.set(place, ends.intSize());
        if (endLink(place) - firstLink(place) < maxNodes) {
            degrees.set(place, endLink(place) - firstLink(place));
        }
    }

    /** The nodes that were read, numbered by their places, and the links between them. */
    PropertyGraph build(GraphOptions options, boolean weighted, Arena arena, Workers workers) {
        try (PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers)) {
            LinkList list = builder.newLinks();
            long[] read = new long[readCount()];
            for (int place = 0; place < read.length; place++) {
                read[place] = id(place);
                addLinks(place, list, builder);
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
            for (int link = firstLink(place); link < endLink(place); link++) {
                if (isCounted(place, link)) {
                    inside[place]++;
                    inside[place(end(link))]++;
                }
            }
        }
        double nodeShare = (double) readCount() / Math.max(metCount(), graph.nodeCount());
        return new Excerpt(
                nodeShare,
                volume / Math.max(volume + metCount() - readCount(), 2.0 * graph.relationshipCount()),
                node -> {
                    if (built.isValue(node)) {
                        return nodeShare;
                    }
                    // No more of a hub's relationships could be here, so it is not held to the others.
                    long known = Math.min(maxNodes, degree(node));
                    return node == 0 ? 1 : Math.min(1, (double) Math.max(1, inside[node]) / Math.max(1, known));
                },
                node -> built.isValue(node) ? 0 : Math.max(0, degree(node) - inside[node]));
    }

    private void addLinks(int place, LinkList list, PropertyGraphBuilder builder) {
        for (int link = firstLink(place); link < endLink(place); link++) {
            if (isCounted(place, link)) {
                int other = place(end(link));
                boolean outgoing = isOutgoing(link);
                list.add(
                        outgoing ? place : other,
                        outgoing ? other : place,
                        types.get(kinds.get(link) / 2),
                        weight(link));
            } else if (place(end(link)) == UNREAD) {
                builder.addUnlinked(place, types.get(kinds.get(link) / 2));
            }
        }
    }

    /** Whether a link is between read nodes, and is the one that counts of a relationship that was read twice. */
    private boolean isCounted(int place, int link) {
        int other = place(end(link));
        if (other == UNREAD || isUnsampled(other)) {
            return other != UNREAD;
        }
        return isHub(place) == isHub(other) ? isOutgoing(link) : isHub(other);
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
