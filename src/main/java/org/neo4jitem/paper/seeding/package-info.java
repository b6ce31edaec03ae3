/** Chooses the edges that communities start from, by the paper's reputation, strength and specificity. */
package org.neo4jitem.paper.seeding;
