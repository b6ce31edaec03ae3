/** Numbers, times, points and vectors of nodes, and the links between the nodes whose values are near. */
package org.neo4jitem.graph.numbers;
