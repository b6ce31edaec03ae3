/** The move of one node to its best set of communities, and the sweeps that let all nodes make it. */
package org.neo4jitem.search.moves.node;
