package org.neo4jitem.cli.bolt;

import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.call.input.NodeIndex;
import org.neo4jitem.call.input.WeightRule;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.StorageNames;

/** The relationships of some types between the nodes that have one of some labels. */
record LabelledPairs(
        Selection labels, Selection types, @Nullable String weightProperty, StoredResults stored, ListLimit limit) {
    ServerGraph.Pairs read(TransactionContext transaction, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            NodeIndex index = new NodeIndex(scratch, workers);
            readIds(transaction, index);
            // Found after the scan, so that they include what another call wrote during it.
            LongSet own = labels.isAll() || types.isAll() ? stored.nodeIds(transaction) : LongSet.of();
            if (labels.isAll()) {
                index.removeIf(own::contains);
            }
            LongArray ids = index.number(arena);
            LinkList links = new LinkList(arena);
            boolean sawWeight = readLinks(transaction, ids, index, own, links);
            boolean odd = weightProperty != null && links.size() > 0 && !sawWeight;
            return new ServerGraph.Pairs(
                    ids, links, weightProperty != null, odd ? List.of(WeightRule.absent(weightProperty)) : List.of());
        }
    }

    private void readIds(TransactionContext transaction, NodeIndex index) {
        String match = "MATCH (n" + Cypher.anyOf(labels.names()) + ") ";
        Value listed = transaction
                .run(match + "WITH n LIMIT " + limit.ids() + " RETURN collect(id(n))")
                .single()
                .get(0);
        if (listed.size() < limit.ids()) {
            listed.values().forEach(id -> index.add(id.asLong()));
        } else {
            transaction
                    .run(match + "RETURN id(n)")
                    .forEachRemaining(row -> index.add(row.get(0).asLong()));
        }
    }

    /** Tells whether any has a weight. */
    private boolean readLinks(
            TransactionContext transaction, LongArray ids, NodeIndex index, LongSet own, LinkList links) {
        StorageNames places = stored.places();
        AtomicBoolean sawWeight = new AtomicBoolean();
        new OutgoingRelationships(labels, types, weightProperty, limit)
                .read(transaction, ids, (type, from, to, pair) -> {
                    int target = index.numberOf(to);
                    boolean stores = own.contains(to)
                            && (places.membershipTypes().contains(type)
                                    || places.parentTypes().contains(type));
                    if (target == NodeIndex.ABSENT || from == to || stores) {
                        return;
                    }
                    Object given = pair.isNull() ? null : pair.get(0).asObject();
                    if (given != null) {
                        sawWeight.set(true);
                    }
                    double weight = WeightRule.of(given);
                    if (Double.isNaN(weight)) {
                        String what =
                                "The property " + CypherText.literal(weightProperty) + " of the relationship with id ";
                        throw WeightRule.invalid(
                                what + pair.get(1), given, "Correct it, or compute the weight in a --query.");
                    }
                    links.add(index.numberOf(from), target, type, weight);
                });
        return sawWeight.get();
    }
}
