/** Turns a procedure's arguments into checked values, and spells names and values for messages. */
package org.neo4jitem.call.config;
