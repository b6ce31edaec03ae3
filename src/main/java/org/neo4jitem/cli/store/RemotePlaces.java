package org.neo4jitem.cli.store;

import static org.neo4j.driver.Values.value;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.neo4j.driver.Value;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.cli.bolt.Server;
import org.neo4jitem.cli.bolt.ServerFailure;
import org.neo4jitem.cli.bolt.StoredResults;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.StoredPlaces;
import org.neo4jitem.store.result.StoredContent;

/** Reads what one name has in a server, and refuses what the command line cannot or must not write. */
final class RemotePlaces extends StoredPlaces<RemoteRun, StoredContent> {
    private final Server server;
    private final String name;
    private final Arena arena;
    private final Workers workers;

    private RemotePlaces(Server server, String name, Optional<RemoteRun> run, Arena arena, Workers workers) {
        super(name, run, arena, workers);
        this.server = server;
        this.name = name;
        this.arena = arena;
        this.workers = workers;
    }

    static RemotePlaces open(Server server, WriteSettings settings, Arena arena, Workers workers) {
        String name = settings.name();
        // As a write, so that a cluster's leader answers, and all later reads see at least as much.
        List<RunRecord> all = server.write(StoredResults::read).runs();
        RemotePlaces places = new RemotePlaces(
                server, name, choose(all, name).flatMap(run -> RemoteRun.read(server, run.id())), arena, workers);
        if (!places.recorded().labelPrefixes().isEmpty()) {
            throw new ServerFailure("The result " + CypherText.literal(name)
                    + " is stored as labels, which only the plugin" + " can replace. Nothing was changed."
                    + " Remove it with item.clear, or choose another --name.");
        }
        places.refuseClash(StorageNames.of(settings), all);
        if (places.run().filter(run -> !run.isComplete()).isPresent() && isPluginAtWork(server, name)) {
            throw Fence.busy(name);
        }
        return places;
    }

    RemoteLists readLists(String key) {
        RemoteLists lists = read(
                recorded().writeProperties().contains(key),
                isOwn -> RemoteLists.read(server, key, isOwn, arena, workers));
        forms().add(lists);
        return lists;
    }

    RemoteRelationships readRelationships(StorageNames places) {
        RemoteRelationships relationships = RemoteRelationships.read(server, name, run(), places, arena, workers);
        forms().add(relationships.content());
        return relationships;
    }

    private static Optional<RunRecord> choose(List<RunRecord> all, String name) {
        try {
            return RunRecord.choose(all, name);
        } catch (IllegalStateException newerFormat) {
            throw new ServerFailure(String.valueOf(newerFormat.getMessage()));
        }
    }

    /** The plugin does not move the run node's time as it writes, but names the result in its transaction's status. */
    private static boolean isPluginAtWork(Server server, String name) {
        String statement = "SHOW TRANSACTIONS YIELD statusDetails AS text"
                + " WHERE text STARTS WITH 'item.' AND text CONTAINS $name RETURN text";
        Map<String, Value> parameters = Map.of("name", value("detect " + CypherText.excerpt(name) + ": "));
        return server.write(
                transaction -> Cypher.run(transaction, statement, parameters).hasNext());
    }
}
