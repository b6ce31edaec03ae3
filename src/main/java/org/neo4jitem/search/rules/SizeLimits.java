package org.neo4jitem.search.rules;

import org.neo4jitem.graph.property.Members;

/** The least and the most of the {@code counted} nodes that a community may have in the end. */
public record SizeLimits(Members counted, int least, int most) {}
