package org.neo4jitem.cli.bolt;

import static org.neo4j.driver.Values.value;
import static org.neo4jitem.cli.files.FileNodes.NAME;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.Values;
import org.neo4jitem.cli.files.FileGraph;
import org.neo4jitem.cli.files.FileNodes;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.input.Nodes;
import org.neo4jitem.graph.names.CypherText;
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
 * Puts a graph into a server. A node that is there already is used, and a relationship is found again by its ends and
 * its type, so loading twice adds nothing, and completes a load that was cut short. A property is overwritten only with
 * what the files say.
 */
public final class Loader {
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,17}");

    private final Server server;
    private final BoltBatches batches;
    private final InputGraph graph;
    private final FileNodes files;
    private final LoadTarget target;
    private final ExistingNodes existing;
    private final String key;
    private final LongArray nodeIds;
    private final Arena arena;
    private final Workers workers;
    private final Set<String> labels = new TreeSet<>();
    private long newNodes;
    private long relationships;

    /** Refuses, before anything is written, files whose nodes cannot be matched with the server's. */
    public Loader(Server server, int batchSize, FileGraph.Read read, LoadTarget target, Arena arena, Workers workers) {
        this.server = server;
        this.batches = new BoltBatches(server, batchSize, BoltBatches.Guard.NONE, workers.monitor());
        this.graph = read.graph();
        this.files = read.nodes();
        this.target = target;
        this.existing = server.read(transaction -> new ExistingNodes(transaction, files, graph.nodes(), target, arena));
        this.key = existing.key();
        if (graph.nodes().keys().contains(key)) {
            throw new IllegalArgumentException("The ids would replace the column " + CypherText.excerpt(key)
                    + " of --nodes. Nothing was loaded. Give another --id-property to hold them.");
        }
        this.nodeIds = arena.longs(graph.nodes().count());
        this.arena = arena;
        this.workers = workers;
    }

    /** Returns a line that tells what the server holds of the graph now. */
    public String load() {
        List<String> types = graph.links().types().stream()
                .map(type -> type.equals(LinkType.UNTYPED) ? target.type() : type)
                .toList();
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
        labels.addAll(existing.labelsMatched());
        return String.format(
                Locale.ROOT,
                "Loaded %,d nodes (%s) with their ids in '%s', and %,d relationships (%s)%s. New nodes: %,d.",
                graph.nodes().count(),
                String.join(", ", labels),
                key,
                relationships,
                String.join(", ", distinct),
                graph.weighted() ? ", to be weighed by --relationship-weight-property weight" : "",
                newNodes);
    }

    /** Without an index, each MERGE would read all nodes of the label. The database's other indexes do not matter. */
    private void index(String label) {
        String create =
                "CREATE INDEX IF NOT EXISTS FOR (n:%s) ON (n.%s)".formatted(Cypher.name(label), Cypher.name(key));
        String show = "SHOW RANGE INDEXES YIELD name, entityType, labelsOrTypes, properties"
                + " WHERE entityType = 'NODE' AND labelsOrTypes = [$label] AND properties = [$key] RETURN name";
        server.write(tx -> tx.run(create).consume());
        for (Record index : server.write(tx -> Cypher.run(tx, show, Map.of("label", value(label), "key", value(key)))
                .list())) {
            server.write(tx -> Cypher.run(tx, "CALL db.awaitIndex($name)", Map.of("name", index.get(0)))
                    .consume());
        }
    }

    private void loadNodes() {
        Nodes nodes = graph.nodes();
        int sets = nodes.labelSets().size();
        IntLists groups = Grouping.group(2 * sets, nodes.count(), arena, workers, (from, to, sink) -> {
            for (int node = from; node < to; node++) {
                sink.add(nodes.labelSet(node) + (existing.match(node) < 0 ? sets : 0), node);
            }
        });
        for (int group = 0; group < groups.count(); group++) {
            if (groups.size(group) > 0) {
                List<String> own = nodes.labelSets().get(group % sets);
                String statement = (group < sets ? update(own) : create(own)) + ", n += row[2] RETURN row[0], id(n)";
                writeNodes(statement, groups, group);
                newNodes += group < sets ? 0 : groups.size(group);
            }
        }
    }

    /** Neo4j gives a deleted node's id to a new one, so the match is checked again. */
    private String update(List<String> own) {
        return "MATCH (n) WHERE id(n) = row[3] AND row[4] IN %s SET %s n.%s = coalesce(n.%3$s, row[1])"
                .formatted(
                        ExistingNodes.textsOf(target),
                        own.isEmpty() ? "" : "n" + Cypher.allOf(own) + ",",
                        Cypher.name(key));
    }

    /** By MERGE, since a batch may run twice. */
    private String create(List<String> own) {
        List<String> all = own.isEmpty() ? List.of(target.usualLabel()) : own;
        if (labels.add(all.get(0))) {
            index(all.get(0));
        }
        return "MERGE (n%s {%s: row[1]}) SET n.name = coalesce(n.name, row[4])"
                .formatted(Cypher.allOf(all), Cypher.name(key));
    }

    private void writeNodes(String statement, IntLists groups, int group) {
        List<String> keys = graph.nodes().keys();
        IntFunction<Value> rows = index -> nodeRow(groups.get(groups.start(group) + index), keys);
        batches.write(
                groups.size(group),
                (tx, from, to) -> {
                    List<Record> answers = Cypher.runRows(tx, statement, from, to, rows);
                    if (answers.size() != to - from) {
                        throw new ServerFailure("Somebody changed the nodes meanwhile. Repeat the command.");
                    }
                    return answers;
                },
                answers -> answers.forEach(
                        node -> nodeIds.set(node.get(0).asInt(), node.get(1).asLong())));
    }

    private Value nodeRow(int node, List<String> keys) {
        Map<String, Value> properties = new HashMap<>();
        for (String property : keys) {
            Object found = graph.nodes().property(node, property);
            if (found != null) {
                properties.put(property, value(found));
            }
        }
        String id = files.id(node);
        boolean integer = !key.equals(NAME)
                && (files.hasIntegerId(node)
                        || (existing.haveIntegerIds() && INTEGER.matcher(id).matches()));
        Value stored = integer ? value(Long.parseLong(id)) : value(id);
        return value(value(node), stored, value(properties), value(existing.match(node)), value(id));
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
