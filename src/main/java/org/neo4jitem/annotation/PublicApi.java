package org.neo4jitem.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a type that docs/java.md shows. It keeps its name and its package, and the calls shown there keep working.
 * Every other type or member is public only for another package's sake, and may change or go in any release.
 */
@Documented
@Target(ElementType.TYPE)
public @interface PublicApi {}
