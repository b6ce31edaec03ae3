/** Carries out the reads and changes of a write within the server. The {@code store} package decides on them. */
package org.neo4jitem.neo4j.store.transport;
