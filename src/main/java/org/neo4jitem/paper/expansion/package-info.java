/** Grows seeds into communities: by the paper's expectation maximization, or by conductance. */
package org.neo4jitem.paper.expansion;
