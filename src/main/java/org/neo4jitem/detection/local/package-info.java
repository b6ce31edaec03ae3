/** One node's communities, from a bounded part of the graph around it. */
package org.neo4jitem.detection.local;
