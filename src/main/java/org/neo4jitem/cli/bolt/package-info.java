/** Talks to a server that has no plugin: logs in, reads a graph, and loads one. */
package org.neo4jitem.cli.bolt;
