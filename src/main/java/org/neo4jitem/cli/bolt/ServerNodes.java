package org.neo4jitem.cli.bolt;

import static java.util.stream.Collectors.joining;
import static org.neo4j.driver.Values.value;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4j.driver.Values;
import org.neo4j.driver.types.TypeSystem;
import org.neo4jitem.cli.input.NodeNames;
import org.neo4jitem.cli.input.Nodes;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Texts;
import org.neo4jitem.store.CaptionKeys;

/** The nodes of a graph that lies in a server, numbered in the order of their ids, as the plugin numbers them. */
public final class ServerNodes implements NodeNames {
    /** A condition on {@code n}, given a {@code row} that begins with a node's {@link #identity}. */
    private static final String SAME =
            "id(n) = row[0] AND (row[1] IS NULL OR row[1] IN labels(n)) AND (row[2] IS NULL OR row[2] = coalesce(%s))";

    private static final int FIRST_NODES = 256;

    private final LongArray ids;
    private final List<String> idKeys;
    private final Nodes nodes;
    private final Texts elementIds;

    /** @param idKeys the first of these that a node has is its id in results */
    ServerNodes(LongArray ids, List<String> idKeys, Arena arena) {
        this.ids = ids;
        this.idKeys = idKeys;
        this.nodes = new Nodes(arena);
        this.elementIds = new Texts(arena);
    }

    /** Reads the labels that count, and some properties. A node that has just been deleted gets neither. */
    void read(
            TransactionContext transaction, Collection<String> wanted, Predicate<String> labelCounts, ListLimit limit) {
        List<String> keys =
                Stream.concat(idKeys.stream(), wanted.stream()).distinct().toList();
        String statement = "MATCH (n) WHERE id(n) = row RETURN collect([row, elementId(n), labels(n)"
                + keys.stream().map(key -> ", n." + Cypher.name(key)).collect(joining()) + "])";
        int longest = 0;
        for (int from = 0, to; from < ids.length(); from = to) {
            // The first nodes show how much room their lists take.
            to = (int) Math.min(ids.length(), (long) from + (from == 0 ? FIRST_NODES : limit.nodes(longest)));
            Long2ObjectMap<Value> rows = new Long2ObjectOpenHashMap<>(to - from);
            Cypher.runRows(transaction, statement, from, to, node -> value(ids.get(node)))
                    .get(0)
                    .get(0)
                    .values()
                    .forEach(row -> rows.put(row.get(0).asLong(), row));
            for (Value row : rows.values()) {
                for (Value value : row.values()) {
                    longest = Math.max(
                            longest, value.hasType(TypeSystem.getDefault().LIST()) ? value.size() : 0);
                }
            }
            for (long node = from; node < to; node++) {
                add(rows.get(ids.get(node)), keys, labelCounts);
            }
        }
    }

    /** Ascending. */
    public LongArray ids() {
        return ids;
    }

    public Nodes nodes() {
        return nodes;
    }

    /**
     * A row that begins with what identifies a node. Neo4j gives a deleted node's id to a new one, and no transaction
     * spans the reading and the writing, so a node must also have kept its label and its name.
     */
    public Value identity(int node, Value... rest) {
        List<String> labels = nodes.labels(node);
        Object name = given(node);
        Value[] row = new Value[3 + rest.length];
        row[0] = value(ids.get(node));
        row[1] = labels.isEmpty() ? Values.NULL : value(labels.get(0));
        row[2] = name instanceof String || name instanceof Long ? value(name) : Values.NULL;
        System.arraycopy(rest, 0, row, 3, rest.length);
        return value(row);
    }

    /** A condition on {@code n}: that it is the node whose {@link #identity} is {@code row}. */
    public String isIdentified() {
        return SAME.formatted(
                idKeys.stream().map(key -> "n." + Cypher.name(key)).collect(joining(", ")));
    }

    /** What a caption calls the node that has an id, as far as its properties were read. */
    public @Nullable String caption(long id, CaptionKeys keys) {
        int node = (int) ids.lowerBound(0, ids.length(), id);
        return keys.name(nodes.keys(), nodes.labels(node), key -> nodes.property(node, key));
    }

    /** A warning if results would show two nodes under one id. */
    public Optional<String> ambiguity(Arena arena) {
        try (Arena scratch = arena.child()) {
            Texts seen = new Texts(scratch);
            for (int node = 0; node < nodes.count(); node++) {
                if (seen.number(id(node)) != node) {
                    return Optional.of("Several nodes are called " + CypherText.excerpt(id(node)) + ". Tell them apart"
                            + " by their element ids, or name a property that is unique as --id-property.");
                }
            }
            return Optional.empty();
        }
    }

    @Override
    public String id(int node) {
        Object given = given(node);
        return given == null || given.equals("") ? uniqueId(node) : given.toString();
    }

    @Override
    public String uniqueId(int node) {
        return elementIds.get(node);
    }

    @Override
    public List<Column> columns() {
        return Stream.concat(Column.ofLabels(nodes).stream(), Stream.of(new Column("elementId", this::uniqueId)))
                .toList();
    }

    private @Nullable Object given(int node) {
        for (String key : idKeys) {
            Object found = nodes.property(node, key);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private void add(@Nullable Value row, List<String> keys, Predicate<String> labelCounts) {
        if (row == null) {
            elementIds.add("deleted " + nodes.add(List.of()));
            return;
        }
        elementIds.add(row.get(1).asString());
        nodes.add(
                row.get(2).asList(Value::asString).stream().filter(labelCounts).toList());
        for (int key = 0; key < keys.size(); key++) {
            nodes.put(keys.get(key), row.get(3 + key).asObject());
        }
    }
}
