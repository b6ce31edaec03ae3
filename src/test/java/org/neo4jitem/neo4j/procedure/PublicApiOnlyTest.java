package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.testing.Altered;
import org.neo4jitem.testing.TestServer;

/** The plugin on a server whose internal API is gone. */
class PublicApiOnlyTest {
    private final TestServer server = TestServer.shared();

    @Test
    void proceduresLoadAndDetectWithoutAnyInternalClass() throws ReflectiveOperationException {
        People.twoCliques().create(server);
        WithoutInternals loader = new WithoutInternals();
        for (Class<?> scanned : Stream.concat(TestServer.PROCEDURES.stream(), TestServer.FUNCTIONS.stream())
                .toList()) {
            // What a server does with a plugin's classes when it starts.
            assertThat(loader.loadClass(scanned.getName()).getDeclaredMethods()).isNotEmpty();
        }
        assertThat(loader.refused).isEmpty();

        try (Transaction transaction = server.database().beginTx()) {
            Class<?> type = loader.loadClass(ItemProcedures.class.getName());
            Object procedures = type.getConstructor().newInstance();
            ItemProcedures wired = DirectCall.procedures(server, transaction, status -> {});
            for (Field field : ItemProcedures.class.getFields()) {
                type.getField(field.getName()).set(procedures, field.get(wired));
            }
            Method detect = type.getMethod("detect", Object.class, Object.class, Map.class);
            assertThat((Stream<?>) detect.invoke(procedures, "Person", "FRIEND", Map.of()))
                    .hasSize(1);
            transaction.commit();
        }

        assertThat(loader.refused).isNotEmpty();
        assertThat(People.cover(server.run("MATCH (p)-[:MEMBER_OF]->(c) RETURN p.id, c.communityId")))
                .isEqualTo(People.TWO_CLIQUES);
    }

    @Test
    void memoryLimitStillHolds() {
        new People().clique(0, 130).create(server);

        server.withSetting(GraphDatabaseSettings.memory_transaction_max_size, 3L << 20, () -> {
            try (Transaction transaction = server.database().beginTx()) {
                ItemProcedures procedures = DirectCall.procedures(
                        server, Altered.of(Transaction.class, transaction, Map.of()), status -> {});

                assertThatThrownBy(() -> procedures.stats("Person", "FRIEND", Map.of("refine", false)))
                        .hasMessageContainingAll("needs at least", "db.memory.transaction.max is 3.0 MiB");
            }
        });
    }

    /** Loads the plugin anew, and shows it only the public packages of Neo4j. */
    private static final class WithoutInternals extends ClassLoader {
        private static final String PUBLIC = "org\\.neo4j\\.(graphdb|logging|procedure)\\..*";

        private final Set<String> refused = new HashSet<>();

        WithoutInternals() {
            super(PublicApiOnlyTest.class.getClassLoader());
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("org.neo4j.") && !name.matches(PUBLIC)) {
                refused.add(name);
                throw new ClassNotFoundException(name);
            }
            if (!name.startsWith("org.neo4jitem.")) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : define(name);
        }

        private Class<?> define(String name) throws ClassNotFoundException {
            try (InputStream file = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
                if (file == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] bytes = file.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
