package org.neo4jitem.neo4j.procedure;

import java.util.function.Consumer;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.NullLog;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4jitem.testing.TestServer;

/** Wires the procedures by hand, so that a test can act at the moment a phase begins, or swap the transaction. */
final class DirectCall {
    private DirectCall() {}

    static ItemProcedures procedures(TestServer server, Transaction transaction, Consumer<String> onStatus) {
        // The kernel shares a transaction among threads only once a statement has begun in it.
        transaction.execute("RETURN 1").close();
        ItemProcedures procedures = new ItemProcedures();
        procedures.database = server.database();
        procedures.transaction = transaction;
        procedures.log = NullLog.getInstance();
        // Like the real guard and status, any use of a terminated transaction throws.
        procedures.guard = transaction::schema;
        procedures.status = new StatusDetailsAccessor() {
            @Override
            public void setStatusDetails(String status) {
                procedures.guard.check();
                onStatus.accept(status);
            }

            @Override
            public String statusDetails() {
                throw new UnsupportedOperationException();
            }
        };
        return procedures;
    }
}
