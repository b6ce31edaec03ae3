/** Holds a call to Neo4j's limits on transaction memory, and words the refusals. */
package org.neo4jitem.neo4j.procedure.memory;
