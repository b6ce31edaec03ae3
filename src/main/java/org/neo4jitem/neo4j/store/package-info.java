/** Reads, writes and clears stored results from within the server. */
package org.neo4jitem.neo4j.store;
