/** Transactions for a write: batches, retries, and the waits for locks. */
package org.neo4jitem.store.tx;
