/** Partitions a weighted graph by modularity. The refinement takes proposals from it, and the levels their groups. */
package org.neo4jitem.search.clustering;
