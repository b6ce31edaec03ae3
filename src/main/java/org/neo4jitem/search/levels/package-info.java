/** Groups communities into the levels above them, and divides those that are larger than a user allows. */
package org.neo4jitem.search.levels;
