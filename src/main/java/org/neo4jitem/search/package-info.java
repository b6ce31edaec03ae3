/**
 * Finds the communities of a graph. {@link org.neo4jitem.search.Search} is the driver, and the packages below hold its
 * steps.
 */
package org.neo4jitem.search;
