/** A graph as a file or a server gave it, held off the heap until it is analysed, loaded or written out. */
package org.neo4jitem.cli.input;
