/** Refuses a write that would break one of the users' constraints. */
package org.neo4jitem.neo4j.store.schema;
