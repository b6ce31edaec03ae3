package org.neo4jitem.paper;

/**
 * How the paper's algorithm is run.
 *
 * @param th how much of its neighbourhood a seed may share with an earlier seed
 * @param byConductance whether seeds grow greedily, and not by EM
 * @param refined whether the result is only the start of the refinement
 */
public record ItemSettings(double th, boolean byConductance, boolean refined, int maxIterations) {}
