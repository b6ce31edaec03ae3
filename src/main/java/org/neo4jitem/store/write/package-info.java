/** The one protocol by which the plugin and the command line read, write and clear a stored result. */
package org.neo4jitem.store.write;
