/** Decides which edges are evidence of communities, and how much: hanging trees and light edges are none. */
package org.neo4jitem.search.evidence;
