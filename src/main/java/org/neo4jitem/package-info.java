/** The way in for Java programs: {@link org.neo4jitem.Links} in, {@link org.neo4jitem.Communities} out. */
package org.neo4jitem;
