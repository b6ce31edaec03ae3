package org.neo4jitem.cli;

import org.neo4jitem.cli.bolt.ServerFailure;
import org.neo4jitem.cli.output.Destination;
import org.neo4jitem.cli.table.BadFile;

/** How a command ends. The code is the ordinal. */
enum ExitCode {
    DONE("Done, perhaps with warnings"),
    FAULT("A fault of this program"),
    USAGE("A wrong flag, value or name"),
    FILE("A file cannot be read or written"),
    SERVER("The server cannot be reached, or has refused"),
    MEMORY("Too little memory");

    private final String meaning;

    ExitCode(String meaning) {
        this.meaning = meaning;
    }

    static ExitCode of(Throwable failure) {
        if (failure instanceof Destination.ReaderLeft) {
            return DONE;
        }
        if (failure instanceof BadFile) {
            return FILE;
        }
        if (failure instanceof ServerFailure) {
            return SERVER;
        }
        if (failure instanceof MaxMemory.Exceeded
                || failure instanceof OutOfMemoryError
                || failure.getCause() instanceof OutOfMemoryError) {
            return MEMORY;
        }
        return failure instanceof IllegalArgumentException ? USAGE : FAULT;
    }

    String meaning() {
        return meaning;
    }

    @SuppressWarnings("EnumOrdinal") // The order is documented, and tested against the docs.
    int number() {
        return ordinal();
    }
}
