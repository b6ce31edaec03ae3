/** Says what each community is: its leading members, the traits that set it apart, a caption, and its links. */
package org.neo4jitem.cover.portrait;
