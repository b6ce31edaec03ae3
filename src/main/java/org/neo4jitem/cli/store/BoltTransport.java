package org.neo4jitem.cli.store;

import static org.neo4j.driver.Values.value;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.neo4j.driver.Value;
import org.neo4jitem.cli.bolt.BoltBatches;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.cli.bolt.Server;
import org.neo4jitem.cli.bolt.ServerFailure;
import org.neo4jitem.cli.bolt.ServerNodes;
import org.neo4jitem.cli.bolt.StoredResults;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.members.MemberForm;
import org.neo4jitem.store.members.PropertyTransport;
import org.neo4jitem.store.relationships.RelationshipTransport;
import org.neo4jitem.store.write.Transport;

/** The command line's way to a stored result: Cypher statements, in batches that pass a {@link Fence}. */
final class BoltTransport implements Transport {
    private final Server server;
    private final WriteSettings settings;
    private final Optional<ServerNodes> members;
    private final Workers workers;
    private final ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
    private final WriteCounts counts = new WriteCounts();
    private final List<RunRecord> allRuns;
    private Optional<BoltRunNode> run;
    private Optional<Writing> writing = Optional.empty();

    private record Writing(Fence fence, BoltBatches batches) {}

    /** Another writer created the run node at the same moment, and nothing was changed. */
    static final class Collision extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /**
     * Reads the run node, and refuses a result that the plugin is writing.
     *
     * @param members the nodes of the result's graph, without which this can only read
     */
    BoltTransport(Server server, WriteSettings settings, Optional<ServerNodes> members, Workers workers) {
        this.server = server;
        this.settings = settings;
        this.members = members;
        this.workers = workers;
        // As a write, so that a cluster's leader answers, and all later reads see at least as much.
        this.allRuns = server.write(StoredResults::read).runs();
        try {
            this.run =
                    RunRecord.choose(allRuns, settings.name()).flatMap(found -> BoltRunNode.read(server, found.id()));
        } catch (IllegalStateException newerFormat) {
            throw new ServerFailure(String.valueOf(newerFormat.getMessage()));
        }
        if (run.filter(found -> !found.places().labelPrefixes().isEmpty()).isPresent()) {
            throw storedAsLabels();
        }
        if (run.filter(found -> !found.isComplete()).isPresent() && isPluginAtWork()) {
            throw Fence.busy(settings.name());
        }
    }

    @Override
    public String name() {
        return settings.name();
    }

    @Override
    public ZonedDateTime now() {
        return now;
    }

    @Override
    public WriteCounts counts() {
        return counts;
    }

    @Override
    public Optional<RunRecord> run() {
        return run.map(RunRecord.class::cast);
    }

    @Override
    public List<RunRecord> allRuns() {
        return allRuns;
    }

    @Override
    public MemberForm readLabels(String prefix, LongPredicate isOwn, Arena arena) {
        throw storedAsLabels();
    }

    @Override
    public PropertyTransport property(String key) {
        return new BoltProperty(key, this);
    }

    @Override
    public RelationshipTransport relationships(StorageNames places) {
        return new BoltRelationships(places, this);
    }

    @Override
    public void beginRun(Consumer<RunRecord> change) {
        if (run.isEmpty()) {
            run = Optional.of(BoltRunNode.create(server, name(), now, change).orElseThrow(Collision::new));
            startWriting(Fence.ofNew(name(), run.get().id(), now));
            return;
        }
        if (writing.isEmpty()) {
            startWriting(Fence.of(run.get(), now));
        }
        // Until the write is finished, the run node's time is the fence's.
        ZonedDateTime time = writing.orElseThrow().fence().next();
        changeRun(change.andThen(same -> same.properties().set(RunRecord.UPDATED, time)));
    }

    @Override
    public void changeRun(Consumer<RunRecord> change) {
        run.orElseThrow().save(batches(), change);
    }

    @Override
    public void finishRun(StorageNames places, Consumer<RunRecord> change) {
        writing.orElseThrow().fence().lift();
        changeRun(change);
        counts.add(Event.BATCH, batches().count());
    }

    Server server() {
        return server;
    }

    ServerNodes members() {
        return members.orElseThrow();
    }

    BoltBatches batches() {
        return writing.orElseThrow().batches();
    }

    /** Works through so many rows in batches, and adds up what each has counted once it is committed. */
    void write(int count, BoltBatches.Step<WriteCounts> step) {
        batches().write(count, step, counts::addAll);
    }

    private void startWriting(Fence fence) {
        writing = Optional.of(
                new Writing(fence, new BoltBatches(server, settings.batchSize(), fence, workers.monitor())));
    }

    private ServerFailure storedAsLabels() {
        return new ServerFailure(
                "The result " + CypherText.literal(settings.name()) + " is stored as labels, which only the plugin"
                        + " can replace. Nothing was changed. Remove it with item.clear, or choose another --name.");
    }

    /** The plugin does not move the run node's time as it writes, but names the result in its transaction's status. */
    private boolean isPluginAtWork() {
        String statement = "SHOW TRANSACTIONS YIELD statusDetails AS text"
                + " WHERE text STARTS WITH 'item.' AND text CONTAINS $name RETURN text";
        Map<String, Value> parameters = Map.of("name", value("detect " + CypherText.excerpt(settings.name()) + ": "));
        return server.write(
                transaction -> Cypher.run(transaction, statement, parameters).hasNext());
    }
}
