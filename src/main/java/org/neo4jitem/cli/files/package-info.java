/** Reads edge lists, tables of nodes and tables of memberships: which column is which, and what a row means. */
package org.neo4jitem.cli.files;
