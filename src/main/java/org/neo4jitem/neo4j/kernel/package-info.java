/**
 * The only user of Neo4j's internal API. The plugin still works on a server where that API differs, through the public
 * one.
 */
package org.neo4jitem.neo4j.kernel;
