/** The run node of a result, and one call's claim to its name. */
package org.neo4jitem.neo4j.store.run;
