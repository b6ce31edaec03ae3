/** The command line: turns flags into a config, and joins a file or a server to the analysis and to an output. */
package org.neo4jitem.cli;
