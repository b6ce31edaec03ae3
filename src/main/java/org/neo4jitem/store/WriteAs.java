package org.neo4jitem.store;

/** The forms in which memberships are stored. */
public enum WriteAs {
    /** A node for each community, and a relationship to it from each member. */
    RELATIONSHIPS,
    /** A label for each community. */
    LABELS,
    /** A list of community ids on each node. */
    PROPERTY
}
