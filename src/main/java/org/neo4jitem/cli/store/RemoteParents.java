package org.neo4jitem.cli.store;

import static org.neo4j.driver.Values.value;
import static org.neo4jitem.cover.Hierarchy.NO_PARENT;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.format.WrittenRecord;
import org.neo4jitem.store.result.NumberedResult;

/** The links from community nodes to their parents, over Bolt. Each changes together with its child's record. */
final class RemoteParents {
    private static final long NO_NODE = -1;

    private final RemoteCommunities nodes;
    private final List<String> types;
    private final Bits intact;
    private final Arena arena;

    /** Reads the links of any of the types. From now on they are to have the first. */
    RemoteParents(TransactionContext transaction, RemoteCommunities nodes, List<String> types, Arena arena) {
        this.nodes = nodes;
        this.types = types;
        this.intact = new Bits(nodes.count(), arena);
        this.arena = arena;
        nodes.forEachStep(
                transaction, "-[:" + Cypher.name(types.get(0)) + "]->(parent)", "id(parent)", (row, index) -> {
                    if (row.get(2).asLong() == storedNode(nodes.parentId(index))) {
                        intact.add(index);
                    }
                });
    }

    /** {@code nodeIds} holds the node of each of the result's communities by the time that the update is applied. */
    Update updateTo(NumberedResult result, LongArray nodeIds) {
        IntVector ids = new IntVector(arena);
        for (int community = 0; community < result.levels().communityCount(); community++) {
            int index = nodes.indexOf(result.id(community));
            int stored = index < 0 ? NO_PARENT : nodes.parentId(index);
            if (stored != result.parentId(community) || (stored != NO_PARENT && !intact.contains(index))) {
                ids.add(result.id(community));
            }
        }
        for (int index = 0; index < nodes.count(); index++) {
            if (nodes.parentId(index) != NO_PARENT && result.community(nodes.id(index)) < 0) {
                ids.add(nodes.id(index));
            }
        }
        IntToLongFunction nodeOf = id -> result.community(id) < 0 ? storedNode(id) : nodeIds.get(result.community(id));
        IntUnaryOperator parentOf = id -> result.community(id) < 0 ? NO_PARENT : result.parentId(result.community(id));
        return new Update(
                ids.size(),
                (batches, total) -> batches.write(
                        ids.intSize(),
                        (tx, from, to) -> link(
                                tx,
                                nodes.lock(tx, from, to, at -> nodeOf.applyAsLong(ids.get(at)), ids::get),
                                at -> parentOf.applyAsInt(ids.get(at)),
                                nodeOf),
                        kept -> total.add(Event.LINK_KEPT, kept)));
    }

    /** Returns how many links to former parents stay for a user's properties. */
    private long link(
            TransactionContext transaction,
            List<LockedNode> children,
            IntUnaryOperator parentIds,
            IntToLongFunction nodeOf) {
        List<Value> rows = new ArrayList<>();
        for (LockedNode child : children) {
            WrittenRecord record = WrittenRecord.of(child.properties());
            int parentId = parentIds.applyAsInt(child.index());
            rows.add(value(
                    value(child.id()), value(storedNode(record.parentId())), value(nodeOf.applyAsLong(parentId))));
            record.setParentId(parentId);
            record.save();
        }
        LockedNode.save(transaction, children, "");
        String type = Cypher.name(types.get(0));
        String unlinking = """
                MATCH (n)-[r%s]->(former) WHERE id(n) = row[0] AND id(former) = row[1]
                  AND NOT (row[1] = row[2] AND r:%s)
                WITH r, size(keys(r)) > 0 AS kept
                FOREACH (bare IN CASE WHEN kept THEN [] ELSE [r] END | DELETE bare)
                RETURN count(CASE WHEN kept THEN 1 END)""".formatted(Cypher.anyOf(types), type);
        long kept = Cypher.runRows(transaction, unlinking, 0, rows.size(), rows::get)
                .get(0)
                .get(0)
                .asLong();
        String linking =
                "MATCH (n) WHERE id(n) = row[0] MATCH (parent) WHERE id(parent) = row[2] MERGE (n)-[:%s]->(parent)";
        Cypher.runRows(transaction, linking.formatted(type), 0, rows.size(), rows::get);
        return kept;
    }

    private long storedNode(int id) {
        int index = nodes.indexOf(id);
        return index < 0 ? NO_NODE : nodes.nodeId(index);
    }
}
