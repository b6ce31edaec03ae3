package org.neo4jitem.cli.output;

import org.neo4jitem.annotation.Internal;

/** A node in a row of results, or in the config. */
@Internal
public record NodeNumber(int number) {}
