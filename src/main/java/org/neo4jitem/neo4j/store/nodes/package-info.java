/** The form with a node for each community, and relationships to it. */
package org.neo4jitem.neo4j.store.nodes;
