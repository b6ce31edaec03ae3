/** Carries out the reads and changes of a write over Bolt. The {@code store} package decides on them. */
package org.neo4jitem.cli.store;
