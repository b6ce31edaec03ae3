/** Lists, sets and groupings of ints in native memory, for the graph and the algorithm. */
package org.neo4jitem.memory.collect;
