package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.PermissionState;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4jitem.testing.Altered;
import org.neo4jitem.testing.TestServer;

/** Community Edition has no roles, but its kernel enforces whatever rights it is given. */
class BoostedRoleTest {
    private static final String DETECT = "CALL item.detect('Person', 'FRIEND', {refine: false, concurrency: 4})";

    private final TestServer server = TestServer.shared();

    @Test
    void roleThatSeesNoRelationshipsReadsThemAllWhenBoosted() {
        People.twoCliques().create(server);
        server.run(DETECT);
        int logged = server.log().size();

        try (Transaction boosted = ((GraphDatabaseAPI) server.database())
                .beginTransaction(KernelTransaction.Type.EXPLICIT, boostedWithoutRelationships())) {
            assertThat(boosted.execute("MATCH ()-[r]->() RETURN r").stream()).isEmpty();

            assertThat(boosted.execute(DETECT).next())
                    .containsEntry("relationshipCount", 36L)
                    .containsEntry("membershipsDeleted", 0L);
        }
        assertThat(server.log().stream().skip(logged)).noneMatch(line -> line.contains("read on one thread"));
    }

    private SecurityContext boostedWithoutRelationships() {
        Function<Object[], Object> never = any -> false;
        try (InternalTransaction full = (InternalTransaction) server.database().beginTx()) {
            return full.securityContext()
                    .withMode(Altered.of(
                            AccessMode.class,
                            full.securityContext().mode(),
                            Map.of(
                                    "shouldBoostProcedure", any -> PermissionState.EXPLICIT_GRANT,
                                    "allowsTraverseAllRelTypes", never,
                                    "allowsTraverseRelType", never,
                                    "allowsTraverseAllRelsWithType", never,
                                    "allowsTraverseRelationship", never)));
        }
    }
}
