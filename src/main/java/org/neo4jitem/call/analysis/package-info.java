/** From a graph and a config to communities, warnings and the figures of a summary, apart from any database. */
package org.neo4jitem.call.analysis;
