/** How the names and values of a graph are shown in messages, and matched to what a user typed. */
package org.neo4jitem.graph.names;
