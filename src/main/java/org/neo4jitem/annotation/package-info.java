/** The mark on the few types that programs outside the project can rely on. */
package org.neo4jitem.annotation;
