/** What a property graph has beyond its edges: types, direction, labels, values and known members. */
package org.neo4jitem.graph.property;
