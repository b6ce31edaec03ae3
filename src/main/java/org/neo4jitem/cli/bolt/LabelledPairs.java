package org.neo4jitem.cli.bolt;

import static org.neo4j.driver.Values.value;

import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.TransactionContext;
import org.neo4jitem.cli.input.Links;
import org.neo4jitem.config.CypherText;
import org.neo4jitem.config.Selection;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.projection.NodeIndex;
import org.neo4jitem.projection.Weights;
import org.neo4jitem.store.format.StorageNames;

/** The relationships of some types between the nodes that have one of some labels. */
record LabelledPairs(
        Selection labels, Selection types, @Nullable String weightProperty, StoredResults stored) {
    ServerGraph.Pairs read(TransactionContext transaction, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            NodeIndex index = new NodeIndex(scratch, workers);
            transaction
                    .run("MATCH (n" + Cypher.anyOf(labels.names()) + ") RETURN id(n)")
                    .forEachRemaining(row -> index.add(row.get(0).asLong()));
            // Found after the scan, so that they include what another call wrote during it.
            LongSet own = labels.isAll() || types.isAll() ? stored.nodeIds(transaction) : LongSet.of();
            if (labels.isAll()) {
                index.removeIf(own::contains);
            }
            LongArray ids = index.number(arena);
            Links links = new Links(weightProperty != null, arena);
            boolean sawWeight = readLinks(transaction, index, own, links);
            boolean odd = weightProperty != null && links.size() > 0 && !sawWeight;
            return new ServerGraph.Pairs(ids, links, odd ? List.of(Weights.absent(weightProperty)) : List.of());
        }
    }

    /** Tells whether any has a weight. */
    private boolean readLinks(TransactionContext transaction, NodeIndex index, LongSet own, Links links) {
        StorageNames places = stored.places();
        boolean sawWeight = false;
        String ends = Cypher.anyOf(labels.names());
        Result rows = transaction.run("MATCH (a%s)-[r%s]->(b%s) RETURN id(a), id(b), type(r)%s"
                .formatted(
                        ends,
                        Cypher.anyOf(types.names()),
                        ends,
                        weightProperty == null ? "" : ", r." + Cypher.name(weightProperty) + ", id(r)"));
        while (rows.hasNext()) {
            Record row = rows.next();
            int source = index.numberOf(row.get(0).asLong());
            int target = index.numberOf(row.get(1).asLong());
            String type = row.get(2).asString();
            boolean membership = own.contains(row.get(1).asLong())
                    && (places.membershipTypes().contains(type)
                            || places.parentTypes().contains(type));
            if (source != NodeIndex.ABSENT && target != NodeIndex.ABSENT && source != target && !membership) {
                sawWeight |= !row.get(3).isNull();
                links.add(source, target, weight(row), type);
            }
        }
        return sawWeight;
    }

    private double weight(Record row) {
        Object value = row.get(3).asObject();
        double weight = Weights.of(value);
        if (Double.isNaN(weight)) {
            throw Weights.invalid(
                    "The property " + CypherText.literal(weightProperty) + " of the relationship with id " + row.get(4),
                    value,
                    "Correct it, or compute the weight in a --query.");
        }
        return weight;
    }
}
