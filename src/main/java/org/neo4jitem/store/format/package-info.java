/** The records that the plugin keeps on its own nodes, and what all forms of a result have in common. */
package org.neo4jitem.store.format;
