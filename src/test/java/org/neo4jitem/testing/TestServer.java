package org.neo4jitem.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.SettingImpl;
import org.neo4j.configuration.SettingValueParsers;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4jitem.neo4j.procedure.CompareFunction;
import org.neo4jitem.neo4j.procedure.CypherProcedures;
import org.neo4jitem.neo4j.procedure.ItemProcedures;

/** An in-process Neo4j with the plugin's procedures, on loopback only, and a driver connected to it. */
public final class TestServer implements AutoCloseable {
    public static final List<Class<?>> PROCEDURES = List.of(ItemProcedures.class, CypherProcedures.class);
    public static final List<Class<?>> FUNCTIONS = List.of(CompareFunction.class);

    /** Settings that call out or broadcast by default. Not every version has them all, so they go by name. */
    private static final List<String> CALL_HOME = List.of(
            "dbms.usage_report.enabled",
            "client.allow_telemetry",
            "dbms.fleet_manager.enabled",
            "server.fleet_discovery.enabled");

    private static final int WIPE_BATCH = 20_000;

    private static @Nullable TestServer shared;

    private final Neo4j neo4j;
    private final Driver driver;

    private TestServer(Neo4j neo4j) {
        this.neo4j = neo4j;
        this.driver = GraphDatabase.driver(neo4j.boltURI(), AuthTokens.none());
    }

    /**
     * The one server of this JVM, emptied. Starting a server takes seconds, so most tests call this before each test
     * and never close it. Neo4j never forgets a label, type or property key, so those outlive the emptying.
     */
    public static synchronized TestServer shared() {
        if (shared == null) {
            // Freed ids would come back at a moment that depends on timing, and put a test's nodes out of order.
            shared = start(builder -> builder.withConfig(
                    GraphDatabaseInternalSettings.id_controller_maintenance_interval, Duration.ofDays(1)));
        }
        shared.wipe();
        return shared;
    }

    /** A server of the caller's own, to close, for settings that cannot be changed on a running one. */
    public static TestServer start(Consumer<Neo4jBuilder> extras) {
        Neo4jBuilder builder = Neo4jBuilders.newInProcessBuilder(folder("homes"))
                .withDisabledServer()
                .withConfig(BoltConnector.listen_address, new SocketAddress("127.0.0.1", 0))
                .withConfig(GraphDatabaseSettings.pagecache_memory, 128L << 20)
                .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .withConfig(GraphDatabaseSettings.transaction_monitor_check_interval, Duration.ofMillis(100))
                // Planning is most of a test's time, and emptying the database would make every plan stale.
                .withConfig(GraphDatabaseSettings.cypher_min_replan_interval, Duration.ofDays(1))
                .withConfig(GraphDatabaseSettings.strict_config_validation, false);
        for (String name : CALL_HOME) {
            builder.withConfig(
                    SettingImpl.newBuilder(name, SettingValueParsers.BOOL, true).build(), false);
        }
        // By default Bolt lingers for ten seconds at each shutdown. Later versions name the setting differently.
        String lingering = "internal.dbms.bolt.netty_server_shutdown_quiet_period";
        builder.withConfig(
                SettingImpl.newBuilder(lingering, SettingValueParsers.INT, 0).build(), 0);
        builder.withConfig(
                SettingImpl.newBuilder(lingering + "_duration", SettingValueParsers.DURATION, Duration.ZERO)
                        .build(),
                Duration.ZERO);
        PROCEDURES.forEach(builder::withProcedure);
        FUNCTIONS.forEach(builder::withFunction);
        extras.accept(builder);
        return new TestServer(builder.build());
    }

    private static Path folder(String name) {
        try {
            return Files.createDirectories(
                    Path.of("target", "test-servers", name).toAbsolutePath());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Driver driver() {
        return driver;
    }

    public GraphDatabaseService database() {
        return neo4j.defaultDatabaseService();
    }

    public Neo4j neo4j() {
        return neo4j;
    }

    /** Runs an action while a dynamic setting, such as a memory limit or read-only, has another value. */
    public <T> void withSetting(Setting<T> setting, T value, Runnable action) {
        Config config = ((GraphDatabaseAPI) database()).getDependencyResolver().resolveDependency(Config.class);
        T before = config.get(setting);
        config.setDynamic(setting, value, "test");
        try {
            action.run();
        } finally {
            config.setDynamic(setting, before, "test");
        }
    }

    /** The lines that procedures have logged so far. */
    public List<String> log() {
        try {
            return Files.readAllLines(
                    neo4j.config().get(GraphDatabaseSettings.neo4j_home).resolve("neo4j.log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a query over Bolt in an auto-commit transaction. */
    public List<Record> run(String query) {
        return run(query, Map.of());
    }

    public List<Record> run(String query, Map<String, Object> parameters) {
        try (Session session = driver.session()) {
            return session.run(query, parameters).list();
        }
    }

    /** Runs a query that must return exactly one row. */
    public Record single(String query) {
        return single(query, Map.of());
    }

    public Record single(String query, Map<String, Object> parameters) {
        try (Session session = driver.session()) {
            return session.run(query, parameters).single();
        }
    }

    /** Replaces every node and relationship by a copy, as an export and an import do. The nodes keep their order. */
    public void renumber() {
        try (Transaction transaction = database().beginTx()) {
            Map<Node, Node> copies = new HashMap<>();
            List<Relationship> relationships =
                    transaction.getAllRelationships().stream().toList();
            for (Node node : transaction.getAllNodes().stream().toList()) {
                Node copy = transaction.createNode();
                node.getLabels().forEach(copy::addLabel);
                node.getAllProperties().forEach(copy::setProperty);
                copies.put(node, copy);
            }
            for (Relationship old : relationships) {
                Relationship copy = copies.get(old.getStartNode())
                        .createRelationshipTo(copies.get(old.getEndNode()), old.getType());
                old.getAllProperties().forEach(copy::setProperty);
                old.delete();
            }
            copies.keySet().forEach(Node::delete);
            transaction.commit();
        }
    }

    /** Removes all data, all constraints and all indexes but the two lookup indexes of a new database. */
    public void wipe() {
        try (Transaction transaction = database().beginTx()) {
            transaction.schema().getConstraints().forEach(ConstraintDefinition::drop);
            for (IndexDefinition index : transaction.schema().getIndexes()) {
                if (index.getIndexType() != IndexType.LOOKUP && !index.isConstraintIndex()) {
                    index.drop();
                }
            }
            transaction.commit();
        }
        // Without Cypher, whose plans every change of the schema throws away.
        deleteAll(Transaction::getAllRelationships);
        deleteAll(Transaction::getAllNodes);
    }

    private void deleteAll(Function<Transaction, ResourceIterable<? extends Entity>> entities) {
        for (int count = WIPE_BATCH; count == WIPE_BATCH; ) {
            try (Transaction transaction = database().beginTx()) {
                List<? extends Entity> batch;
                try (ResourceIterable<? extends Entity> all = entities.apply(transaction)) {
                    batch = all.stream().limit(WIPE_BATCH).toList();
                }
                batch.forEach(Entity::delete);
                transaction.commit();
                count = batch.size();
            }
        }
    }

    @Override
    public void close() {
        driver.close();
        neo4j.close();
    }
}
