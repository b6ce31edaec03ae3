/** ITEM as published. {@link org.neo4jitem.paper.ExpandedSeeds} runs its seeding and its expansion. */
package org.neo4jitem.paper;
