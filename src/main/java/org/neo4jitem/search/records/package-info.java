/** Record linkage: which members are one, by the values that they share and those in which they differ. */
package org.neo4jitem.search.records;
