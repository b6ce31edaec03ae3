/** What a move may not do, or must pay for. Every step of the search and of its finish obeys the same rules. */
package org.neo4jitem.search.rules;
