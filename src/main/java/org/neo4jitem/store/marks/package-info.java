/** The forms on the users' own nodes: labels, and a property. */
package org.neo4jitem.store.marks;
