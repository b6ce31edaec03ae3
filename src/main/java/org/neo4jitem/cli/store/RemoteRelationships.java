package org.neo4jitem.cli.store;

import static java.util.stream.Collectors.joining;
import static org.neo4j.driver.Values.value;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4j.driver.Values;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.cli.bolt.Server;
import org.neo4jitem.cli.bolt.ServerNodes;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.CommunityDifference;
import org.neo4jitem.store.format.MembershipDifference;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.StoredCommunities;
import org.neo4jitem.store.format.StoredRelationships;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.MembershipProperty;
import org.neo4jitem.store.result.NumberedResult;
import org.neo4jitem.store.result.StoredContent;

/** The relationship form over Bolt: a relationship from each member to the node of its community. */
final class RemoteRelationships implements Place {
    private static final String FIND = "MATCH (n)-[r]->(c) WHERE id(r) = row[0] AND id(n) = row[1] AND id(c) = row[2] ";

    private static final List<String> KEYS = Stream.concat(
                    Stream.of(StoredRelationships.STRENGTH),
                    Stream.of(MembershipProperty.values()).map(MembershipProperty::key))
            .toList();

    private final RemoteCommunities communities;
    private final StoredRelationships relationships;
    private final RemoteParents parents;
    private final String type;
    private final Arena arena;
    private final Workers workers;

    private RemoteRelationships(
            TransactionContext transaction,
            RemoteCommunities communities,
            Optional<RemoteRun> run,
            StorageNames places,
            Arena arena,
            Workers workers) {
        this.relationships = new StoredRelationships(communities, run, arena);
        this.communities = communities;
        this.type = places.membershipTypes().isEmpty()
                ? ""
                : places.membershipTypes().get(0);
        this.arena = arena;
        this.workers = workers;
        // Links may have outlived the run node that listed their type.
        StorageNames linked = places.parentTypes().isEmpty() ? StorageNames.USUAL : places;
        this.parents = new RemoteParents(transaction, communities, linked.parentTypes(), arena);
        if (!type.isEmpty()) {
            communities.forEachStep(
                    transaction,
                    "<-[r" + Cypher.anyOf(places.membershipTypes()) + "]-(member)",
                    "id(member), id(r), properties(r), type(r)",
                    (row, index) -> relationships.add(
                            row.get(2).asLong(),
                            communities.id(index),
                            row.get(3).asLong(),
                            row.get(4).asMap(),
                            !row.get(5).asString().equals(type)));
        }
    }

    /** Reads what a name has under the labels and types of its places. The first of each is the one to write. */
    static RemoteRelationships read(
            Server server, String name, Optional<RemoteRun> run, StorageNames places, Arena arena, Workers workers) {
        return server.read(transaction -> new RemoteRelationships(
                transaction,
                new RemoteCommunities(transaction, name, places.communityLabels(), arena),
                run,
                places,
                arena,
                workers));
    }

    /** The nodes come first, so that no failure leaves a community with other members and its old time. */
    Update updateTo(NumberedResult result, CommunityDifference.Details details, ServerNodes members) {
        MembershipDifference difference = new MembershipDifference(relationships, result, arena, workers);
        LongArray nodeIds = arena.longs(result.levels().communityCount());
        CommunityDifference nodes = new CommunityDifference(communities, result, details, difference);
        return communities
                .updateTo(result, nodes, members::properties, nodeIds)
                .andThen(new Update(difference.missingCount(), (batches, total) -> {
                    batches.write(
                            difference.missingCount(),
                            (tx, from, to) -> create(tx, difference, members, nodeIds, from, to),
                            total::addAll);
                    communities.correctSizes(batches, total, result, nodeIds);
                }))
                .andThen(changing(difference, result, nodeIds));
    }

    @Override
    public StoredContent content() {
        return relationships;
    }

    @Override
    public Update emptying() {
        NumberedResult empty = NumberedResult.empty(arena, workers);
        return changing(new MembershipDifference(relationships, empty, arena, workers), empty, arena.longs(0));
    }

    private WriteCounts create(
            TransactionContext transaction,
            MembershipDifference difference,
            ServerNodes members,
            LongArray nodeIds,
            int from,
            int to) {
        // A map for each relationship, and a look at its community for each, would take the server half as long again.
        String template = """
                UNWIND $groups AS members MATCH (c) WHERE id(c) = members[0] AND c.%s IS NOT NULL
                UNWIND members[1] AS row MATCH (n) WHERE %s
                CREATE (n)-[:%s {%s}]->(c)
                RETURN collect(row[3])""";
        String properties = IntStream.range(0, KEYS.size())
                .mapToObj(key -> KEYS.get(key) + ": row[" + (4 + key) + "]")
                .collect(joining(", "));
        String statement =
                template.formatted(StoredCommunities.RUN, members.isIdentified(), Cypher.name(type), properties);
        List<Value> groups = new ArrayList<>();
        for (int index = from; index < to; ) {
            int community = difference.missingCommunity(index);
            List<Value> rows = new ArrayList<>();
            for (; index < to && difference.missingCommunity(index) == community; index++) {
                rows.add(members.identity(difference.missingNode(index), columns(difference, index)));
            }
            groups.add(value(value(nodeIds.get(community)), value(rows.toArray(Value[]::new))));
        }
        IntSet created = new IntOpenHashSet(Cypher.run(transaction, statement, Map.of("groups", value(groups)))
                .single()
                .get(0)
                .asList(Value::asInt));
        WriteCounts counts = new WriteCounts();
        counts.add(Event.MEMBERSHIP_CREATED, created.size());
        IntStream.range(from, to)
                .filter(index -> !created.contains(index))
                .forEach(index -> counts.loseMemberOf(difference.missingCommunity(index)));
        return counts;
    }

    /** The index of a missing membership, and then its values for the {@link #KEYS}. */
    private static Value[] columns(MembershipDifference difference, int index) {
        Map<String, @Nullable Object> properties = difference.propertiesOfMissing(index);
        Value[] columns = new Value[1 + KEYS.size()];
        Arrays.setAll(columns, at -> at == 0 ? value(index) : value(properties.get(KEYS.get(at - 1))));
        return columns;
    }

    /** What is left to do once every membership has its relationship. */
    private Update changing(MembershipDifference difference, NumberedResult result, LongArray nodeIds) {
        IntVector changed = difference.changed();
        IntVector stale = difference.stale();
        Update memberships = new Update(changed.size() + stale.size(), (batches, total) -> {
            difference.includeOlder();
            batches.write(
                    changed.intSize(),
                    (tx, from, to) -> Cypher.runRows(
                            tx,
                            FIND + "SET r += row[3]",
                            from,
                            to,
                            at -> row(changed.get(at), value(difference.propertiesOfChanged(changed.get(at))))),
                    nothing -> {});
            batches.write(stale.intSize(), (tx, from, to) -> delete(tx, stale, from, to), total::addAll);
            total.add(Event.ANNOTATED_KEPT, difference.annotatedStale());
        });
        return memberships
                .andThen(parents.updateTo(result, nodeIds))
                .andThen(communities.removing(result, difference.idsLosingMembers()));
    }

    /** Looks again under the lock, since a user may have put a property on one after it was read. */
    private WriteCounts delete(TransactionContext transaction, IntVector entries, int from, int to) {
        String template = """
                SET r.%s = r.%1$s
                WITH r, all(key IN keys(r) WHERE key IN %s) AS own
                FOREACH (bare IN CASE WHEN own THEN [r] ELSE [] END | DELETE bare)
                RETURN count(CASE WHEN own THEN 1 END), count(*)""";
        String statement =
                FIND + template.formatted(StoredRelationships.STRENGTH, CypherText.literal(relationships.keys()));
        Record answer = Cypher.runRows(transaction, statement, from, to, at -> row(entries.get(at), Values.NULL))
                .get(0);
        WriteCounts counts = new WriteCounts();
        counts.add(Event.MEMBERSHIP_DELETED, answer.get(0).asLong());
        counts.add(Event.ANNOTATED_KEPT, answer.get(1).asLong() - answer.get(0).asLong());
        return counts;
    }

    /** With both ends, since the relationship's id may have gone to another. */
    private Value row(int entry, Value properties) {
        long community =
                communities.nodeId(communities.indexOf(relationships.stored().communityId(entry)));
        return value(
                value(relationships.relationshipId(entry)),
                value(relationships.stored().nodeId(entry)),
                value(community),
                properties);
    }
}
