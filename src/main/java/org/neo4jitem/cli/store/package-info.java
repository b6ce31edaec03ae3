/** Writes a result over Bolt. What is stored, and what has to change, is decided by {@code store.format}. */
package org.neo4jitem.cli.store;
