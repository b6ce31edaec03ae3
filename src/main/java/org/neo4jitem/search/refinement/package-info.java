/** Improves a cover by the objective, from several starts or from a stored result. It is no part of the paper. */
package org.neo4jitem.search.refinement;
