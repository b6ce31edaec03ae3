package org.neo4jitem.benchmark.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.neo4j.configuration.GraphDatabaseSettings.DEFAULT_DATABASE_NAME;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.io.pagecache.PageCache;
import org.neo4j.io.pagecache.PageCursor;
import org.neo4j.io.pagecache.PagedFile;
import org.neo4j.io.pagecache.context.CursorContext;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.logging.log4j.Log4jLogProvider;
import org.neo4jitem.testing.TestServer;

/**
 * Neo4j inside the benchmark's JVM, with the procedures of the plugin and of GDS, and no port open. Compiled code
 * outlives a database, so the JVM stays warm from one graph to the next.
 */
public final class Database implements AutoCloseable {
    private static final long PAGE_CACHE_BYTES = 2L << 30;

    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final DatabaseManagementService management;
    private final GraphDatabaseAPI service;

    /** Opens the store in a home folder, or a new one, and reads all of it into the page cache. */
    public Database(Path home) throws IOException {
        management = new DatabaseManagementServiceBuilder(home.toAbsolutePath())
                .setUserLogProvider(new Log4jLogProvider(log))
                .setConfig(BoltConnector.enabled, false)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(GraphDatabaseSettings.pagecache_memory, PAGE_CACHE_BYTES)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .setConfig(GraphDatabaseSettings.memory_transaction_global_max_size, 0L)
                .setConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("gds.*"))
                .build();
        service = (GraphDatabaseAPI) management.database(DEFAULT_DATABASE_NAME);
        try {
            registerProcedures();
            fillPageCache();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public GraphDatabaseService service() {
        return service;
    }

    public List<Map<String, Object>> rows(String query, Map<String, Object> parameters) {
        return service.executeTransactionally(
                query, parameters, result -> result.stream().toList());
    }

    /** What procedures have logged since the last call of this method. */
    public String takeLog() {
        String text = log.toString(UTF_8);
        log.reset();
        return text;
    }

    @Override
    public void close() {
        management.shutdown();
    }

    private void registerProcedures() {
        GlobalProcedures registry = service.getDependencyResolver().resolveDependency(GlobalProcedures.class);
        try {
            for (Class<?> procedures : TestServer.PROCEDURES) {
                registry.registerProcedure(procedures);
            }
            for (Class<?> procedures : Gds.procedureClasses()) {
                registry.registerProcedure(procedures);
            }
        } catch (KernelException e) {
            throw new IllegalStateException(e);
        }
    }

    private void fillPageCache() throws IOException {
        PageCache cache = service.getDependencyResolver().resolveDependency(PageCache.class);
        for (PagedFile file : cache.listExistingMappings()) {
            try (PageCursor cursor = file.io(0, PagedFile.PF_SHARED_READ_LOCK, CursorContext.NULL_CONTEXT)) {
                for (long page = 0; page <= file.getLastPageId(); page++) {
                    cursor.next(page);
                }
            }
        }
    }
}
