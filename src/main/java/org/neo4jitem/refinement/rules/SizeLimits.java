package org.neo4jitem.refinement.rules;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.graph.Members;

/** The least and the most of the {@code counted} nodes that a community may have in the end. */
@Internal
public record SizeLimits(Members counted, int least, int most) {}
