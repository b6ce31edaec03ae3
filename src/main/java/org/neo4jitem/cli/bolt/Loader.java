package org.neo4jitem.cli.bolt;

import static org.neo4j.driver.Values.value;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.neo4j.driver.Value;
import org.neo4j.driver.Values;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.input.Nodes;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/**
 * Puts a graph into a server. A node is found again by its first label and its id, and a relationship by its ends and
 * its type, so loading twice adds nothing, and completes a load that was cut short.
 */
public final class Loader {
    private static final String NAME = "name";
    private static final String ID = "id";

    private final Server server;
    private final BoltBatches batches;
    private final InputGraph graph;
    private final String usualLabel;
    private final String key;
    private final LongArray nodeIds;
    private final Arena arena;
    private final Workers workers;
    private long relationships;

    /**
     * What the server holds of the graph now.
     *
     * @param key the property that holds the nodes' ids
     */
    public record Report(long nodes, long relationships, String key, List<String> labels, List<String> types) {}

    /** Nodes that have no label get the usual one. */
    public Loader(Server server, int batchSize, InputGraph graph, String usualLabel, Arena arena, Workers workers) {
        this.server = server;
        this.batches = new BoltBatches(server, batchSize, BoltBatches.Guard.NONE, workers.monitor());
        this.graph = graph;
        this.usualLabel = usualLabel;
        // Two nodes with the same name must not become one.
        this.key = graph.nodes().keys().contains(NAME) ? ID : NAME;
        this.nodeIds = arena.longs(graph.nodes().count());
        this.arena = arena;
        this.workers = workers;
    }

    /** Rows that have no type get the usual one. */
    public Report load(String usualType) {
        List<String> types = graph.links().types().stream()
                .map(type -> type.equals(LinkType.UNTYPED) ? usualType : type)
                .toList();
        TreeSet<String> labels = new TreeSet<>();
        graph.nodes().labelSets().forEach(set -> labels.add(orUsual(set).get(0)));
        // Names that Neo4j cannot hold are refused before anything is written.
        Cypher.allOf(types);
        labels.forEach(this::index);
        server.write(transaction -> transaction.run("CALL db.awaitIndexes()").consume());
        workers.monitor().phase("loading nodes");
        loadNodes();
        workers.monitor().phase("loading relationships");
        List<String> distinct = List.copyOf(new TreeSet<>(types));
        int[] place = types.stream().mapToInt(distinct::indexOf).toArray();
        LinkList links = graph.links();
        IntLists ofType = Grouping.group(distinct.size(), links.size(), arena, workers, (from, to, groups) -> {
            for (int link = from; link < to; link++) {
                groups.add(place[links.type(link)], link);
            }
        });
        for (int type = 0; type < distinct.size(); type++) {
            loadRelationships(distinct.get(type), ofType.values(), ofType.start(type), ofType.end(type));
        }
        return new Report(graph.nodes().count(), relationships, key, List.copyOf(labels), distinct);
    }

    private List<String> orUsual(List<String> labels) {
        return labels.isEmpty() ? List.of(usualLabel) : labels;
    }

    /** Without an index, each MERGE would read all nodes of the label. */
    private void index(String label) {
        String statement =
                "CREATE INDEX IF NOT EXISTS FOR (n:%s) ON (n.%s)".formatted(Cypher.name(label), Cypher.name(key));
        server.write(transaction -> transaction.run(statement).consume());
    }

    private void loadNodes() {
        Nodes nodes = graph.nodes();
        IntLists ofSet = Grouping.group(nodes.labelSets().size(), nodes.count(), arena, workers, (from, to, groups) -> {
            for (int node = from; node < to; node++) {
                groups.add(nodes.labelSet(node), node);
            }
        });
        for (int set = 0; set < ofSet.count(); set++) {
            List<String> labels = orUsual(nodes.labelSets().get(set));
            long start = ofSet.start(set);
            String statement = "MERGE (n:%s {%s: row[1]}) SET n%s, n += row[2] RETURN row[0], id(n)"
                    .formatted(Cypher.name(labels.get(0)), Cypher.name(key), Cypher.allOf(labels));
            batches.write(
                    ofSet.size(set),
                    (tx, from, to) ->
                            Cypher.runRows(tx, statement, from, to, index -> nodeRow(ofSet.get(start + index))),
                    answers -> answers.forEach(
                            node -> nodeIds.set(node.get(0).asInt(), node.get(1).asLong())));
        }
    }

    private Value nodeRow(int node) {
        Map<String, Value> properties = new HashMap<>();
        for (String property : graph.nodes().keys()) {
            Object found = graph.nodes().property(node, property);
            if (found != null) {
                properties.put(property, value(found));
            }
        }
        properties.remove(key);
        if (!key.equals(NAME)) {
            properties.put(NAME, value(graph.naming().name(node)));
        }
        return value(value(node), value(graph.naming().id(node)), value(properties));
    }

    /** Rows with the same ends become one relationship, with the sum of their weights, as in a detection. */
    private void loadRelationships(String type, IntArray order, long from, long to) {
        LinkList links = graph.links();
        order.sort(from, to, (a, b) -> Long.compare(ends(a), ends(b)));
        try (IntVector firsts = new IntVector(arena)) {
            for (long at = from; at < to; at++) {
                if (at == from || ends(order.get(at)) != ends(order.get(at - 1))) {
                    firsts.add((int) at);
                }
            }
            int count = firsts.intSize();
            firsts.add((int) to);
            IntFunction<Value> rows = index -> {
                int link = order.get(firsts.get(index));
                double weight = 0;
                for (int at = firsts.get(index); at < firsts.get(index + 1); at++) {
                    weight += links.weight(order.get(at));
                }
                return Values.value(
                        value(nodeIds.get(links.source(link))), value(nodeIds.get(links.target(link))), value(weight));
            };
            String weighing = graph.weighted() ? "SET r.weight = row[2]" : "";
            String statement = """
                    MATCH (a) WHERE id(a) = row[0]
                    MATCH (b) WHERE id(b) = row[1]
                    MERGE (a)-[r:%s]->(b) %s
                    RETURN count(DISTINCT row)""".formatted(Cypher.name(type), weighing);
            batches.write(
                    count,
                    (tx, first, end) ->
                            Cypher.runRows(tx, statement, first, end, rows).get(0),
                    answer -> relationships += answer.get(0).asLong());
        }
    }

    private long ends(int link) {
        return (long) graph.links().source(link) << Integer.SIZE | graph.links().target(link);
    }
}
