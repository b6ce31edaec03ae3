/**
 * The statistical model behind the default algorithm. {@link org.neo4jitem.search.model.Objective} states it, and a
 * {@link org.neo4jitem.search.model.Model} holds its state for one graph. The search is in {@code refinement}.
 */
package org.neo4jitem.search.model;
