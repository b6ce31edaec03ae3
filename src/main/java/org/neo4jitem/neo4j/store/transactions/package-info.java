/** Transactions for a write: batches, retries, and the waits for locks. */
package org.neo4jitem.neo4j.store.transactions;
