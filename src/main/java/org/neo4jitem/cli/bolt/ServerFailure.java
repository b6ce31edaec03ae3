package org.neo4jitem.cli.bolt;

/** The server cannot be reached or has refused, or what it holds stands in the way. */
public final class ServerFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ServerFailure(String message) {
        super(message);
    }
}
