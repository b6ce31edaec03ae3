/**
 * The stored format, and what a write has to change, apart from any way of reaching a database. The plugin and the
 * command line both write through it, so whatever is newly stored belongs here.
 */
package org.neo4jitem.store.format;
