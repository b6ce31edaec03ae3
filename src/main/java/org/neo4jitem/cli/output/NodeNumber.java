package org.neo4jitem.cli.output;

/** A node in a row of results, or in the config. */
public record NodeNumber(int number) {}
