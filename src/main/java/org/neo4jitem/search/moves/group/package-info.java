/** The moves of whole communities: births, splits and deaths. */
package org.neo4jitem.search.moves.group;
