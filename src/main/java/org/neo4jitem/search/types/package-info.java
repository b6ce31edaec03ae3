/** Decides what the search makes of the types of a graph's links, and of their direction. */
package org.neo4jitem.search.types;
