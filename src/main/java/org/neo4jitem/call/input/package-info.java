/** A graph as it was read for a call, whether from the database, over Bolt or from a file. */
package org.neo4jitem.call.input;
