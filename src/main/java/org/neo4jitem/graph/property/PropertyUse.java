package org.neo4jitem.graph.property;

/**
 * What a graph's nodes have of one property.
 *
 * @param values the distinct values
 * @param sharedValues those that several nodes have
 * @param tellingValues those of the shared values that set some nodes apart from others, and so became value nodes
 */
public record PropertyUse(String name, int values, int sharedValues, int tellingValues) {}
