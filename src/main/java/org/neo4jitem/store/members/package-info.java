/** The forms that are written on the members themselves: labels, and a property. */
package org.neo4jitem.store.members;
