/**
 * What is stored in a database, and the order in which it is written. docs/storage.md gives the format.
 *
 * <ul>
 *   <li>{@code write} reads what a name has stored and brings it up to date, in the one order that is safe to fail in.
 *   <li>{@code relationships} and {@code members} hold the forms, which work out what has to change.
 *   <li>{@code format} holds the plugin's own records, which tell its data from the users'.
 *   <li>{@code result} gives a new result its ids and its hashes.
 * </ul>
 *
 * <p>None of it knows Neo4j. The plugin and the command line each supply a {@code write.Transport}.
 */
package org.neo4jitem.store;
