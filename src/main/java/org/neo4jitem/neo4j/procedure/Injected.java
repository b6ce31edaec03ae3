package org.neo4jitem.neo4j.procedure;

import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;

/**
 * What Neo4j hands to each call. Only long-standing public types belong here: one that a server cannot inject stops it
 * from starting, and one that it restricts needs a change to {@code neo4j.conf}.
 */
public abstract class Injected {
    @Context
    public GraphDatabaseService database;

    @Context
    public Transaction transaction;

    @Context
    public Log log;

    @Context
    public TerminationGuard guard;

    @Context
    public StatusDetailsAccessor status;
}
