/** Writes results as CSV or GraphML, to standard output or to a file that appears whole or not at all. */
package org.neo4jitem.cli.output;
