/** Turns the search's cover into one that keeps the guarantees. */
package org.neo4jitem.search.finish;
