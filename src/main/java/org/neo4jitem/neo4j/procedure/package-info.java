/** The procedures and the function that Neo4j registers, their result rows, and the course of one call. */
package org.neo4jitem.neo4j.procedure;
