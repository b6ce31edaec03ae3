package org.neo4jitem.cli.store;

import static java.util.stream.Collectors.joining;
import static org.neo4j.driver.Values.value;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4j.driver.Values;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.relationships.Captions;
import org.neo4jitem.store.relationships.MembershipDifference;
import org.neo4jitem.store.relationships.RelationshipTransport;
import org.neo4jitem.store.relationships.StoredCommunities;
import org.neo4jitem.store.relationships.StoredRelationships;
import org.neo4jitem.store.result.MembershipProperty;
import org.neo4jitem.store.result.NumberedResult;

/**
 * The community nodes of one name and their relationships, read and changed over Bolt. No transaction spans the reading
 * and the writing, so an id may have gone to another node or relationship, and each statement checks what it finds.
 */
record BoltRelationships(StorageNames places, BoltTransport bolt) implements RelationshipTransport {
    private static final String FIND = "MATCH (n)-[r]->(c) WHERE id(r) = row[0] AND id(n) = row[1] AND id(c) = row[2] ";
    private static final List<String> KEYS = Stream.concat(
                    Stream.of(StoredRelationships.STRENGTH),
                    Stream.of(MembershipProperty.values()).map(MembershipProperty::key))
            .toList();

    @Override
    public StoredRelationships read(Supplier<StoredRelationships> empty) {
        return bolt.server().read(transaction -> {
            StoredRelationships stored = empty.get();
            StoredCommunities communities = stored.communities();
            Long2LongMap incoming = new Long2LongOpenHashMap();
            match(transaction, "", BoltCommunity.columns(places) + ", COUNT { (n)<--() }")
                    .forEachRemaining(row -> {
                        BoltCommunity node = new BoltCommunity(row.get(2), bolt);
                        incoming.put(node.id(), row.get(3).asLong());
                        communities.add(node, incoming::get);
                    });
            match(transaction, "-[:" + Cypher.name(places.parentTypes().get(0)) + "]->(parent)", "id(parent)")
                    .forEachRemaining(unlessCopy(
                            communities,
                            (row, index) ->
                                    communities.addLink(index, row.get(2).asLong())));
            if (!places.membershipTypes().isEmpty()) {
                match(
                                transaction,
                                "<-[r" + Cypher.anyOf(places.membershipTypes()) + "]-(member)",
                                "id(member), id(r), type(r), properties(r)")
                        .forEachRemaining(unlessCopy(
                                communities,
                                (row, index) -> stored.add(
                                        row.get(2).asLong(),
                                        communities.id(index),
                                        row.get(3).asLong(),
                                        row.get(4).asString(),
                                        row.get(5).asMap())));
            }
            return stored;
        });
    }

    @Override
    public void readNames(int count, ObjIntConsumer<Captions.Names> step) {
        IntStream.range(0, count).forEach(index -> step.accept(bolt.members()::caption, index));
    }

    @Override
    public void createNodes(IntVector communities, LongArray nodeIds, Edit edit) {
        String statement = "CREATE (n:%s) SET n = row[1] RETURN row[0], id(n)"
                .formatted(Cypher.name(places.communityLabels().get(0)));
        IntFunction<Value> rows = index -> {
            BoltCommunity node = BoltCommunity.blank(bolt);
            edit.apply(index, node, new WriteCounts());
            return value(value(communities.get(index)), node.properties().takeChanges());
        };
        bolt.batches()
                .write(
                        communities.intSize(),
                        (transaction, from, to) -> Cypher.runRows(transaction, statement, from, to, rows),
                        created -> created.forEach(row ->
                                nodeIds.set(row.get(0).asInt(), row.get(1).asLong())));
    }

    /** Setting a property to the value that it has takes the node's lock. */
    @Override
    public void editNodes(IntVector ids, IntToLongFunction nodeOfId, Edit edit) {
        String lock = "MATCH (n) WHERE id(n) = row[0] AND n.%s = row[1] AND n.%s = row[2] SET n.%1$s = n.%1$s"
                        .formatted(StoredCommunities.ID, StoredCommunities.RUN)
                + " RETURN row[3], " + BoltCommunity.columns(places);
        IntFunction<Value> rows = index -> value(
                value(nodeOfId.applyAsLong(ids.get(index))), value(ids.get(index)), value(bolt.name()), value(index));
        bolt.write(ids.intSize(), (transaction, from, to) -> {
            WriteCounts counts = new WriteCounts();
            List<BoltCommunity> nodes = new ArrayList<>();
            for (Record row : Cypher.runRows(transaction, lock, from, to, rows)) {
                BoltCommunity node = new BoltCommunity(row.get(1), bolt);
                edit.apply(row.get(0).asInt(), node, counts);
                nodes.add(node);
            }
            BoltCommunity.save(transaction, nodes, places);
            return counts;
        });
    }

    @Override
    public void createMemberships(MembershipDifference difference, NumberedResult result, LongArray nodeIds) {
        // A map for each relationship, and a look at its community for each, would take the server half as long again.
        String template = """
                UNWIND $groups AS members MATCH (c) WHERE id(c) = members[0] AND c.%s IS NOT NULL
                UNWIND members[1] AS row MATCH (n) WHERE %s
                CREATE (n)-[:%s {%s}]->(c) RETURN collect(row[3])""";
        String properties = IntStream.range(0, KEYS.size())
                .mapToObj(key -> KEYS.get(key) + ": row[" + (4 + key) + "]")
                .collect(joining(", "));
        String statement = template.formatted(
                StoredCommunities.RUN,
                bolt.members().isIdentified(),
                Cypher.name(places.membershipTypes().get(0)),
                properties);
        bolt.write(difference.missingCount(), (transaction, from, to) -> {
            Map<String, Value> groups = Map.of("groups", byCommunity(difference, nodeIds, from, to));
            IntSet created = new IntOpenHashSet(
                    Cypher.run(transaction, statement, groups).single().get(0).asList(Value::asInt));
            WriteCounts counts = new WriteCounts();
            counts.add(Event.MEMBERSHIP_CREATED, created.size());
            IntStream.range(from, to)
                    .filter(index -> !created.contains(index))
                    .forEach(index -> counts.loseMemberOf(difference.missingCommunity(index)));
            return counts;
        });
    }

    @Override
    public void changeMemberships(
            StoredRelationships stored, IntVector entries, IntFunction<Map<String, @Nullable Object>> properties) {
        IntFunction<Value> rows = index -> row(stored, entries.get(index), value(properties.apply(entries.get(index))));
        bolt.write(entries.intSize(), (transaction, from, to) -> {
            Cypher.runRows(transaction, FIND + "SET r += row[3]", from, to, rows);
            return new WriteCounts();
        });
    }

    @Override
    public void deleteMemberships(StoredRelationships stored, IntVector entries) {
        String template = """
                SET r.%s = r.%1$s WITH r, all(key IN keys(r) WHERE key IN %s) AS own
                FOREACH (bare IN CASE WHEN own THEN [r] ELSE [] END | DELETE bare)
                RETURN count(CASE WHEN own THEN 1 END), count(*)""";
        String statement = FIND + template.formatted(StoredRelationships.STRENGTH, CypherText.literal(stored.keys()));
        IntFunction<Value> rows = index -> row(stored, entries.get(index), Values.NULL);
        bolt.write(entries.intSize(), (transaction, from, to) -> {
            Record answer =
                    Cypher.runRows(transaction, statement, from, to, rows).get(0);
            WriteCounts counts = new WriteCounts();
            counts.add(Event.MEMBERSHIP_DELETED, answer.get(0).asLong());
            counts.add(
                    Event.ANNOTATED_KEPT, answer.get(1).asLong() - answer.get(0).asLong());
            return counts;
        });
    }

    /** Rows of a community node's id, its community's id and more columns, for a pattern that begins at the node. */
    private Result match(TransactionContext transaction, String rest, String columns) {
        String statement = "MATCH (n%s)%s WHERE n.%s = $name RETURN id(n), n.%s, %s"
                .formatted(
                        Cypher.anyOf(places.communityLabels()),
                        rest,
                        StoredCommunities.RUN,
                        StoredCommunities.ID,
                        columns);
        return Cypher.run(transaction, statement, Map.of("name", value(bolt.name())));
    }

    /** Passes a row of {@link #match} on with its node's index, unless that node is a user's copy. */
    private static Consumer<Record> unlessCopy(StoredCommunities communities, ObjIntConsumer<Record> action) {
        return row -> {
            if (row.get(1).asObject() instanceof Long id
                    && communities.nodeOfId(id.intValue()) == row.get(0).asLong()) {
                action.accept(row, communities.indexOf(id.intValue()));
            }
        };
    }

    /** Some missing memberships, as a list of each community's node with the rows of its members. */
    private Value byCommunity(MembershipDifference difference, LongArray nodeIds, int from, int to) {
        List<Value> groups = new ArrayList<>();
        for (int index = from; index < to; ) {
            int community = difference.missingCommunity(index);
            List<Value> rows = new ArrayList<>();
            for (; index < to && difference.missingCommunity(index) == community; index++) {
                rows.add(bolt.members().identity(difference.missingNode(index), columns(difference, index)));
            }
            groups.add(value(value(nodeIds.get(community)), value(rows.toArray(Value[]::new))));
        }
        return value(groups);
    }

    /** The index of a missing membership, and then its values for the {@link #KEYS}. */
    private static Value[] columns(MembershipDifference difference, int index) {
        Map<String, @Nullable Object> properties = difference.propertiesOfMissing(index);
        Value[] columns = new Value[1 + KEYS.size()];
        Arrays.setAll(columns, at -> at == 0 ? value(index) : value(properties.get(KEYS.get(at - 1))));
        return columns;
    }

    private static Value row(StoredRelationships stored, int entry, Value properties) {
        long community = stored.communities().nodeOfId(stored.stored().communityId(entry));
        return value(
                value(stored.relationshipId(entry)),
                value(stored.stored().nodeId(entry)),
                value(community),
                properties);
    }
}
