package org.neo4jitem.server;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Runs another main class until standard input closes. That pipe closes however the parent process ends, even when it
 * is killed, so no server outlives the test or demo that started it.
 *
 * <p>This class file alone is copied to the server's classpath: it must have no nested class and use only the JDK.
 */
public final class Tether {
    private Tether() {}

    /** Takes the name of the main class, then its arguments. */
    public static void main(String[] args) throws ReflectiveOperationException {
        Thread watcher = new Thread(Tether::exitWhenInputEnds, "tether");
        watcher.setDaemon(true);
        watcher.start();
        Object rest = Arrays.copyOfRange(args, 1, args.length);
        Class.forName(args[0]).getMethod("main", String[].class).invoke(null, rest);
    }

    private static void exitWhenInputEnds() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            System.err.println("Lost the parent process: " + e.getMessage());
        }
        System.exit(0);
    }
}
