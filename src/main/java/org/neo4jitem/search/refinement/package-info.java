/** Improves the communities that the paper's algorithm gives. It is on by default, and no part of the paper. */
package org.neo4jitem.search.refinement;
