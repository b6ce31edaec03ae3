package org.neo4jitem.cli;

/** A node as a flag names it, by the id that results show. */
record GivenNode(String id) {
    @Override
    public String toString() {
        return id;
    }
}
