/** Reads a graph out of Neo4j: by labels and relationship types, or from the rows of a query. */
package org.neo4jitem.neo4j.projection;
