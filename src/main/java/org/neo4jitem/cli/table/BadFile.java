package org.neo4jitem.cli.table;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/** A file that cannot be read or written. The message names it, the line if there is one, the cause and the remedy. */
public final class BadFile extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadFile(String file, String fault) {
        super(file + ": " + fault);
    }

    public BadFile(String file, long line, String fault) {
        this(file + ", line " + line, fault);
    }

    /** For an action, such as "read", that has failed. */
    public static BadFile of(String file, String action, IOException cause) {
        return new BadFile(file, "It cannot be " + action + ": " + reason(cause) + ".");
    }

    /** The message of a file system's exception is often just the path. */
    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        if (cause instanceof EOFException || cause instanceof ZipException) {
            return "the compressed file is damaged or cut short";
        }
        if (cause instanceof AccessDeniedException) {
            return "you lack the permission";
        }
        return cause instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : String.valueOf(cause.getMessage());
    }
}
