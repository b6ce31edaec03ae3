/** Steers the search to a given number of communities, and to those whose members are partly known. */
package org.neo4jitem.search.guidance;
