package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_max_size;

import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.ByteText;
import org.neo4jitem.neo4j.kernel.KernelBudget;
import org.neo4jitem.testing.TestServer;

/** A refusal adds up, and its remedy is one that helps. */
class MemoryRefusalTest {
    private static final long MIB = 1 << 20;
    private static final Pattern AMOUNT = Pattern.compile("[\\d.]+ (?:[KMG]i)?B");

    private final TestServer server = TestServer.shared();

    /** Any query takes the first two mebibytes for itself, so the call alone is within the limit. */
    @Test
    void whatTheTransactionHoldsBesideTheCallIsNamed() {
        new People().clique(0, 180).create(server);

        server.withSetting(memory_transaction_max_size, 2 * MIB + MIB / 4, () -> {
            String message = catchThrowable(() -> server.run("CALL item.stats('Person', 'FRIEND')"))
                    .getMessage();
            long[] amounts = AMOUNT.matcher(message)
                    .results()
                    .mapToLong(amount -> ByteText.parse(amount.group()).orElseThrow())
                    .toArray();

            assertThat(message).contains("the rest of its transaction");
            assertThat(amounts).as(message).hasSize(3);
            assertThat(amounts[0] + amounts[1]).as(message).isGreaterThan(amounts[2] - MIB / 10);
        });
    }

    @Test
    void predictionThatRunsOutAmongItsRowsIsToldToAskForLess() {
        People.planted(60, 3, 0.5, 0.03).create(server);

        server.withSetting(memory_transaction_max_size, 64 * MIB, () -> {
            assertThat(refusalIn("prediction")).contains("topK", "sourceNodes").doesNotContain("smaller graph");
            assertThat(refusalIn("seeding")).contains("smaller graph").doesNotContain("topK");
        });
    }

    /** The transaction's memory is used up as the phase begins. */
    private String refusalIn(String phase) {
        try (Transaction transaction = server.database().beginTx();
                Arena hoard = new Arena(KernelBudget.of(transaction))) {
            // The scan needs the clock that a statement starts.
            transaction.execute("RETURN 1").close();
            ItemProcedures procedures = DirectCall.procedures(server, transaction, status -> {
                for (long size = 32 * MIB; size > 0 && status.contains(": " + phase); size /= 2) {
                    long ints = size / Integer.BYTES;
                    catchThrowable(() -> hoard.unclearedInts(ints));
                }
            });
            return catchThrowable(() -> procedures.predict("Person", "FRIEND", Map.of("topK", 50)))
                    .getMessage();
        }
    }
}
