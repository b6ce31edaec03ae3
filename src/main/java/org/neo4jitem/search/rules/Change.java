package org.neo4jitem.search.rules;

/** A change of whole communities, as the {@link Rules} see it. */
public interface Change {
    int NONE = -1;

    /** The community that ends, or {@link #NONE}. */
    int ended();

    /** The community that takes in the members of the one that ends, or {@link #NONE}. */
    int host();

    /** The number of communities that are born. */
    int partCount();

    /** The members of the community that ends, or else of the one that is born. */
    int nodeCount();

    int node(int index);
}
