package org.neo4jitem.cli.store;

import static org.neo4j.driver.Values.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.cli.bolt.Snapshot;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.relationships.Captions;
import org.neo4jitem.store.relationships.CommunityNode;
import org.neo4jitem.store.relationships.StoredCommunities;

/** A community node as it was read over Bolt. It collects the changes to it, which {@link #save} then sends. */
final class BoltCommunity implements CommunityNode.Locked {
    private static final String FIND = "MATCH (n) WHERE id(n) = row[0] ";

    private final Value columns;
    private final Snapshot properties;
    private final BoltTransport bolt;
    private final List<Value> unlinked = new ArrayList<>();
    private final List<Value> linked = new ArrayList<>();
    private boolean relabelled;
    private boolean deleted;

    /** From the value of {@link #columns}. */
    BoltCommunity(Value columns, BoltTransport bolt) {
        this.columns = columns;
        this.bolt = bolt;
        this.properties = new Snapshot(columns.get(1)) {
            @Override
            public Iterable<String> keys() {
                return columns.get(2).asList(Value::asString);
            }
        };
    }

    /** A node that is yet to be created. */
    static BoltCommunity blank(BoltTransport bolt) {
        return new BoltCommunity(value(List.of(-1, Map.of(), List.of(), List.of(), 0, List.of())), bolt);
    }

    /** An expression for all that is read of a node {@code n}. */
    static String columns(StorageNames places) {
        String links =
                "[(n)-[r" + Cypher.anyOf(places.parentTypes()) + "]->(p) | [id(r), type(r), id(p), size(keys(r))]]";
        return "[id(n), n {.%s}, keys(n), labels(n), COUNT { (n)--() }, %s]"
                .formatted(String.join(", .", StoredCommunities.readKeys()), links);
    }

    /** Sends the changes to some nodes, in one statement for each kind of change. */
    static void save(TransactionContext transaction, List<BoltCommunity> nodes, StorageNames places) {
        List<String> labels = places.communityLabels();
        String relabel = "SET n:" + Cypher.name(labels.get(0))
                + (labels.size() == 1 ? "" : " REMOVE n" + Cypher.allOf(labels.subList(1, labels.size())));
        String set = FIND + "SET n += row[1] ";
        send(
                transaction,
                set + relabel,
                nodes.stream().filter(node -> node.relabelled).map(BoltCommunity::changes));
        send(
                transaction,
                set,
                nodes.stream().filter(node -> !node.relabelled && !node.deleted).map(BoltCommunity::changes));
        send(
                transaction,
                FIND + "DELETE n",
                nodes.stream().filter(node -> node.deleted).map(BoltCommunity::changes));
        send(
                transaction,
                "MATCH ()-[r]->() WHERE id(r) = row AND size(keys(r)) = 0 DELETE r",
                nodes.stream().flatMap(node -> node.unlinked.stream()));
        send(
                transaction,
                FIND + "MATCH (p) WHERE id(p) = row[1] CREATE (n)-[:"
                        + Cypher.name(places.parentTypes().get(0)) + "]->(p)",
                nodes.stream().flatMap(node -> node.linked.stream()));
    }

    private static void send(TransactionContext transaction, String statement, Stream<Value> rows) {
        List<Value> all = rows.toList();
        if (!all.isEmpty()) {
            Cypher.runRows(transaction, statement, 0, all.size(), all::get);
        }
    }

    private Value changes() {
        return value(value(id()), properties.takeChanges());
    }

    @Override
    public long id() {
        return columns.get(0).asLong();
    }

    @Override
    public Map<String, Object> values() {
        return properties.toMap();
    }

    @Override
    public Snapshot properties() {
        return properties;
    }

    @Override
    public List<String> labels() {
        return columns.get(3).asList(Value::asString);
    }

    @Override
    public boolean hasRelationships() {
        return columns.get(4).asLong() > 0;
    }

    @Override
    public List<Link> links() {
        return columns.get(5)
                .asList(link -> new Link(
                        link.get(0).asLong(),
                        link.get(1).asString(),
                        link.get(2).asLong(),
                        link.get(3).asInt() > 0));
    }

    @Override
    public Captions.Names names() {
        return bolt.members()::caption;
    }

    @Override
    public void relabel() {
        relabelled = true;
    }

    @Override
    public void delete() {
        deleted = true;
    }

    @Override
    public void linkTo(long parentNodeId) {
        linked.add(value(value(id()), value(parentNodeId)));
    }

    @Override
    public void unlink(Link link) {
        unlinked.add(value(link.id()));
    }
}
