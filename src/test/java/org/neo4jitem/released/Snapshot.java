package org.neo4jitem.released;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.id.IdController;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4jitem.testing.TestServer;

/**
 * A small database as text: a line for each node and relationship. It keeps the nodes' internal ids, on which a ledger
 * depends, and unlike a store's files it can be read in a review and loads into any version of Neo4j.
 */
@SuppressWarnings("removal") // Numeric ids are the point.
public record Snapshot(List<Item> items) {
    private static final String ARROW = ">";
    private static final int MOST_ATTEMPTS = 100;

    private static @Nullable TestServer server;
    private static long highestId;

    /**
     * A node or a relationship.
     *
     * @param place a node's id, or the ids of a relationship's ends, as in {@code 3>7}
     * @param names the labels, or the type
     * @param properties the values as {@link PropertyText}
     */
    public record Item(String place, List<String> names, SortedMap<String, String> properties) {
        boolean isNode() {
            return !place.contains(ARROW);
        }

        Item withProperties(Map<String, String> others) {
            return new Item(place, names, new TreeMap<>(others));
        }

        @Override
        public String toString() {
            return Stream.concat(
                            Stream.of(place, String.join(":", names)),
                            properties.entrySet().stream().map(Object::toString))
                    .collect(joining("\t"));
        }
    }

    public static Snapshot of(TestServer server) {
        List<Item> items = new ArrayList<>();
        try (Transaction transaction = server.database().beginTx()) {
            for (Node node : transaction.getAllNodes().stream()
                    .sorted(Comparator.comparingLong(Node::getId))
                    .toList()) {
                List<String> labels = new ArrayList<>();
                node.getLabels().forEach(label -> labels.add(label.name()));
                items.add(item(
                        String.valueOf(node.getId()), labels.stream().sorted().toList(), node));
            }
            transaction.getAllRelationships().stream()
                    .sorted(Comparator.comparing(
                                    (Relationship each) -> each.getType().name())
                            .thenComparingLong(Relationship::getStartNodeId)
                            .thenComparingLong(Relationship::getEndNodeId))
                    .forEach(each -> items.add(item(
                            each.getStartNodeId() + ARROW + each.getEndNodeId(),
                            List.of(each.getType().name()),
                            each)));
        }
        return new Snapshot(items);
    }

    static Snapshot parse(List<String> lines) {
        List<Item> items = new ArrayList<>();
        for (String line : lines) {
            String[] cells = line.split("\t", -1);
            SortedMap<String, String> properties = new TreeMap<>();
            Arrays.stream(cells, 2, cells.length)
                    .map(cell -> cell.split("=", 2))
                    .forEach(pair -> properties.put(pair[0], pair[1]));
            items.add(new Item(cells[0], cells[1].isEmpty() ? List.of() : List.of(cells[1].split(":")), properties));
        }
        return new Snapshot(items);
    }

    List<String> lines() {
        return items.stream().map(Item::toString).toList();
    }

    /** The same with the gaps between the nodes' ids closed. */
    public Snapshot compacted() {
        Map<String, String> ids = new HashMap<>();
        items.stream().filter(Item::isNode).forEach(node -> ids.put(node.place(), String.valueOf(ids.size())));
        return new Snapshot(items.stream()
                .map(item -> new Item(
                        Arrays.stream(item.place().split(ARROW)).map(ids::get).collect(joining(ARROW)),
                        item.names(),
                        item.properties()))
                .toList());
    }

    /**
     * A server that holds just this, until the next call. It is not {@link TestServer#shared}, since it has to give out
     * low ids again, and is never closed, since starting it and planning its queries take most of a test's time.
     */
    public TestServer restore() {
        if (server == null) {
            server = TestServer.start(builder -> {});
        }
        server.wipe();
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            ((GraphDatabaseAPI) server.database())
                    .getDependencyResolver()
                    .resolveDependency(IdController.class)
                    .maintenance();
            try (Transaction transaction = server.database().beginTx()) {
                Map<String, Node> nodes = createNodes(transaction);
                if (items.stream().filter(Item::isNode).allMatch(item -> nodes.containsKey(item.place()))) {
                    load(nodes);
                    transaction.commit();
                    return server;
                }
            }
        }
        throw new IllegalStateException("The server does not give out the node ids that the snapshot needs.");
    }

    /** Takes all free ids, which come in any order, and new ones as far as this needs them. */
    private Map<String, Node> createNodes(Transaction transaction) {
        items.stream()
                .filter(Item::isNode)
                .forEach(item -> highestId = Math.max(highestId, Long.parseLong(item.place())));
        Map<String, Node> nodes = new HashMap<>();
        Node node;
        do {
            node = transaction.createNode();
            nodes.put(String.valueOf(node.getId()), node);
        } while (nodes.size() <= highestId || node.getId() <= highestId);
        highestId = Math.max(highestId, node.getId());
        return nodes;
    }

    private void load(Map<String, Node> nodes) {
        Set<Node> gaps = new HashSet<>(nodes.values());
        for (Item item : items) {
            Entity entity;
            if (item.isNode()) {
                Node node = nodes.get(item.place());
                item.names().forEach(name -> node.addLabel(Label.label(name)));
                gaps.remove(node);
                entity = node;
            } else {
                String[] ends = item.place().split(ARROW);
                RelationshipType type = RelationshipType.withName(item.names().get(0));
                entity = nodes.get(ends[0]).createRelationshipTo(nodes.get(ends[1]), type);
            }
            item.properties().forEach((key, text) -> entity.setProperty(key, PropertyText.parse(text)));
        }
        gaps.forEach(Node::delete);
    }

    private static Item item(String place, List<String> names, Entity entity) {
        SortedMap<String, String> properties = new TreeMap<>();
        entity.getAllProperties().forEach((key, value) -> {
            PropertyText.requireExact(value);
            properties.put(key, PropertyText.of(value));
        });
        return new Item(place, names, properties);
    }
}
