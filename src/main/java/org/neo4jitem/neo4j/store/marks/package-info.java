/** The forms on the users' own nodes: labels, and a property. */
package org.neo4jitem.neo4j.store.marks;
