/** What a stored result is, apart from any database: its ids, how it follows the one before, and its hashes. */
package org.neo4jitem.store.result;
