/** The run node of a result, and the labels, types and keys that it claims. */
package org.neo4jitem.store.run;
