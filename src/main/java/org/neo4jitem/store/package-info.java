/** What is stored in a database, and the order in which it is written. docs/storage.md gives the format. */
package org.neo4jitem.store;
