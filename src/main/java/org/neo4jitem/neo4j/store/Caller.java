package org.neo4jitem.neo4j.store;

import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/**
 * The transaction that called a procedure, and the database as that procedure was given it, whose transactions have
 * the caller's rights.
 *
 * <p>The transaction must stay open from the first node id read to the last write: Neo4j reuses the id of a deleted
 * node only when every transaction that was open at the deletion has ended.
 */
public record Caller(GraphDatabaseService database, Transaction transaction) {}
