package org.neo4jitem.cli.bolt;

import static java.util.stream.Collectors.joining;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.stream.Stream;
import org.neo4j.driver.TransactionContext;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.relationships.StoredCommunities;

/** The results that a database holds, as far as a graph must be kept clear of them. */
public record StoredResults(List<RunRecord> runs) {
    /** A condition on {@code n}: that it is a community node of any result, given that it has such a label. */
    public static final String IS_COMMUNITY =
            "n.%s IS :: STRING NOT NULL AND n.%s IS NOT NULL".formatted(StoredCommunities.RUN, StoredCommunities.ID);

    /** A condition on {@code n}. An ItemRun node without a format version is a user's own. */
    public static final String IS_RUN =
            "n:%s AND n.%s IS NOT NULL".formatted(WriteSettings.RUN_LABEL, RunRecord.FORMAT);

    /** Reads of each run node only what tells its name and its places. */
    public static StoredResults read(TransactionContext transaction) {
        String keys = Stream.concat(
                        Stream.of(RunRecord.NAME, RunRecord.FORMAT, RunRecord.NODE_ID, RunRecord.UPDATED),
                        StorageNames.KEYS.stream())
                .collect(joining(", .", "{.", "}"));
        return new StoredResults(transaction
                .run("MATCH (n:" + WriteSettings.RUN_LABEL + ") WHERE " + IS_RUN + " RETURN n " + keys
                        + ", id(n), elementId(n)")
                .list(row -> new RunRecord(new Snapshot(row.get(0)), row.get(1).asLong(), row.get(2)::asString)));
    }

    /** The ids of the run nodes and the community nodes. */
    LongSet nodeIds(TransactionContext transaction) {
        LongSet ids = new LongOpenHashSet();
        runs.forEach(run -> ids.add(run.id()));
        String labels = Cypher.anyOf(places().and(StorageNames.USUAL).communityLabels());
        transaction
                .run("MATCH (n" + labels + ") WHERE " + IS_COMMUNITY + " RETURN id(n)")
                .forEachRemaining(row -> ids.add(row.get(0).asLong()));
        return ids;
    }

    /** Those of all results together. */
    StorageNames places() {
        return runs.stream().map(RunRecord::places).reduce(StorageNames.NONE, StorageNames::and);
    }
}
