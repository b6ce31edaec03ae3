package org.neo4jitem.cli.store;

import static org.neo4j.driver.Values.value;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import org.neo4j.driver.Record;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4jitem.cli.bolt.BoltBatches;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.cli.bolt.Snapshot;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.store.format.Captions;
import org.neo4jitem.store.format.CommunityDifference;
import org.neo4jitem.store.format.StoredCommunities;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.format.WrittenRecord;
import org.neo4jitem.store.result.NumberedResult;

/** The community nodes of one name over Bolt: reads them, and creates, describes and removes them. */
final class RemoteCommunities extends StoredCommunities {
    /** What tells of a node {@code n} whether a user has attached something to it. */
    private static final String SIGNS = "[COUNT { (n)--() }, labels(n), keys(n)]";

    private final String name;
    private final List<String> labels;
    private final Arena arena;

    /** Those of no members that stay for a user's sake. */
    private final LongSet held = new LongOpenHashSet();

    /** Reads the nodes with any of the labels. From now on they are to have the first. */
    RemoteCommunities(TransactionContext transaction, String name, List<String> labels, Arena arena) {
        super(arena);
        this.name = name;
        this.labels = labels;
        this.arena = arena;
        Long2LongMap incoming = new Long2LongOpenHashMap();
        String statement = "MATCH (n%s) WHERE n.%s = $name RETURN id(n), %s, COUNT { (n)<--() }, %s"
                .formatted(Cypher.anyOf(labels), RUN, ownProperties(), SIGNS);
        Cypher.run(transaction, statement, Map.of("name", value(name))).forEachRemaining(row -> {
            long id = row.get(0).asLong();
            Snapshot properties = new Snapshot(row.get(1));
            List<String> has = row.get(3).get(1).asList(Value::asString);
            incoming.put(id, row.get(2).asLong());
            add(
                    id,
                    properties.toMap(),
                    WrittenRecord.of(properties),
                    labels.stream().skip(1).anyMatch(has::contains),
                    incoming::get);
            if (Long.valueOf(0).equals(properties.get(SIZE)) && hasAttachments(properties, row.get(3))) {
                held.add(id);
            }
        });
    }

    /**
     * Reads the relationships of these nodes, and leaves out those of copies.
     *
     * @param step the rest of a pattern that begins at a node
     * @param action gets a row, which has the columns from its third on, and the node's index
     */
    void forEachStep(TransactionContext transaction, String step, String columns, ObjIntConsumer<Record> action) {
        String statement = "MATCH (n%s)%s WHERE n.%s = $name RETURN id(n), n.%s, %s"
                .formatted(Cypher.anyOf(labels), step, RUN, ID, columns);
        Cypher.run(transaction, statement, Map.of("name", value(name))).forEachRemaining(row -> {
            int index = row.get(1).asObject() instanceof Long id ? indexOf(id.intValue()) : -1;
            if (index >= 0 && nodeId(index) == row.get(0).asLong()) {
                action.accept(row, index);
            }
        });
    }

    /** Locks some nodes, given their ids and those of their communities. */
    List<LockedNode> lock(
            TransactionContext transaction, int from, int to, IntToLongFunction nodeIds, IntUnaryOperator ids) {
        return LockedNode.find(
                transaction,
                "id(n) = row[0] AND n.%s = row[1] AND n.%s = row[2]".formatted(ID, RUN),
                ID,
                ownProperties() + ", " + SIGNS,
                from,
                to,
                index -> value(
                        value(nodeIds.applyAsLong(index)), value(ids.applyAsInt(index)), value(name), value(index)));
    }

    /**
     * Gives each community of a result a node with the right label, size and details.
     *
     * @param nodeIds gets each community's node
     */
    Update updateTo(NumberedResult result, CommunityDifference difference, Captions.Names names, LongArray nodeIds) {
        IntVector missing = new IntVector(arena);
        IntVector outdated = new IntVector(arena);
        long size = 0;
        for (int community = 0; community < nodeIds.length(); community++) {
            int index = difference.index(community);
            nodeIds.set(community, index < 0 ? -1 : nodeId(index));
            boolean current = difference.isCurrent(names, community);
            size += current ? 0 : 1;
            // One of an earlier format is brought up to date, but is no reason to write.
            if (!current || difference.isOlder(community)) {
                (index < 0 ? missing : outdated).add(community);
            }
        }
        Describer describer = (community, node, counts) -> {
            node.set(SIZE, (long) result.levels().size(community));
            difference.describe(names, WrittenRecord.of(node), community, counts);
        };
        return new Update(size, (batches, total) -> {
            batches.write(
                    missing.intSize(),
                    (tx, from, to) -> create(tx, from, to, index -> newRow(result, missing.get(index), describer)),
                    rows -> rows.forEach(
                            row -> nodeIds.set(row.get(0).asInt(), row.get(1).asLong())));
            edit(batches, total, outdated, result, nodeIds, describer);
        });
    }

    /** Corrects the sizes for members that were deleted before their memberships were written. */
    void correctSizes(BoltBatches batches, WriteCounts total, NumberedResult result, LongArray nodeIds) {
        Int2IntMap lost = total.lostMembers();
        IntVector shrunk = new IntVector(arena);
        lost.keySet().forEach(shrunk::add);
        edit(
                batches,
                total,
                shrunk,
                result,
                nodeIds,
                (community, node, counts) ->
                        node.set(SIZE, (long) result.levels().size(community) - lost.get(community)));
    }

    /** Deletes the nodes that a result no longer has, once their relationships are gone, or empties those held. */
    Update removing(NumberedResult result, IntSet idsLosingMembers) {
        IntVector gone = new IntVector(arena);
        int keptAlready = 0;
        for (int index = 0; index < count(); index++) {
            boolean emptied = held.contains(nodeId(index))
                    && !hasFormerLabel(index)
                    && !isDescribed(index)
                    && !idsLosingMembers.contains(id(index));
            if (result.community(id(index)) < 0 && emptied) {
                keptAlready++;
            } else if (result.community(id(index)) < 0) {
                gone.add(index);
            }
        }
        int kept = keptAlready;
        return new Update(gone.size(), (batches, total) -> {
            batches.write(
                    gone.intSize(),
                    (tx, from, to) ->
                            remove(tx, lock(tx, from, to, at -> nodeId(gone.get(at)), at -> id(gone.get(at)))),
                    total::addAll);
            total.add(Event.COMMUNITY_KEPT, kept);
            total.add(Event.COPY_IGNORED, copyCount());
        });
    }

    /** Sets properties of a community's node. */
    private interface Describer {
        void describe(int community, Snapshot node, WriteCounts counts);
    }

    private static String ownProperties() {
        return "n {." + String.join(", .", readKeys()) + "}";
    }

    private Value newRow(NumberedResult result, int community, Describer describer) {
        Snapshot node = Snapshot.empty();
        node.set(RUN, name);
        node.set(ID, (long) result.id(community));
        describer.describe(community, node, new WriteCounts());
        return value(value(community), node.takeChanges());
    }

    private List<Record> create(TransactionContext transaction, int from, int to, IntFunction<Value> rows) {
        String statement = "CREATE (n:%s) SET n = row[1] RETURN row[0], id(n)".formatted(Cypher.name(labels.get(0)));
        return Cypher.runRows(transaction, statement, from, to, rows);
    }

    private void edit(
            BoltBatches batches,
            WriteCounts total,
            IntVector communities,
            NumberedResult result,
            LongArray nodeIds,
            Describer describer) {
        batches.write(
                communities.intSize(),
                (tx, from, to) -> {
                    WriteCounts counts = new WriteCounts();
                    List<LockedNode> nodes = lock(
                            tx, from, to, at -> nodeIds.get(communities.get(at)), at -> result.id(communities.get(at)));
                    nodes.forEach(node -> describer.describe(communities.get(node.index()), node.properties(), counts));
                    LockedNode.save(tx, nodes, relabelling());
                    return counts;
                },
                total::addAll);
    }

    private WriteCounts remove(TransactionContext transaction, List<LockedNode> nodes) {
        List<LockedNode> kept = new ArrayList<>();
        List<LockedNode> bare = new ArrayList<>();
        nodes.forEach(node -> (hasAttachments(node.properties(), node.more()) ? kept : bare).add(node));
        for (LockedNode node : kept) {
            node.properties().set(SIZE, 0L);
            WrittenRecord.of(node.properties()).erase();
        }
        LockedNode.save(transaction, kept, relabelling());
        LockedNode.save(transaction, bare, "DELETE n");
        WriteCounts counts = new WriteCounts();
        counts.add(Event.COMMUNITY_KEPT, kept.size());
        counts.add(Event.COMMUNITY_DELETED, bare.size());
        return counts;
    }

    private String relabelling() {
        List<String> former = labels.subList(1, labels.size());
        return "SET n:" + Cypher.name(labels.get(0)) + (former.isEmpty() ? "" : " REMOVE n" + Cypher.allOf(former));
    }

    private boolean hasAttachments(Snapshot properties, Value signs) {
        WrittenRecord record = WrittenRecord.of(properties);
        return signs.get(0).asLong() > 0
                || !labels.containsAll(signs.get(1).asList(Value::asString))
                || signs.get(2).asList(Value::asString).stream()
                        .anyMatch(key -> !KEYS.contains(key) && !record.owns(key));
    }
}
