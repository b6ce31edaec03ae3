/** The form with a node for each community, and a relationship to it from each member. */
package org.neo4jitem.store.relationships;
