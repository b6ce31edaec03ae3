/** Reads text files as rows of cells, whatever their compression, encoding and separator. */
package org.neo4jitem.cli.table;
