package org.neo4jitem.demo;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4jitem.server.Artifacts;
import org.neo4jitem.server.RealServer;

/** {@code mvn -q -Pdemo}. It runs inside Maven's JVM, and exits that JVM on failure to keep the message in sight. */
public final class DemoCommand {
    private static volatile boolean stopping;

    private DemoCommand() {}

    public static void main(String[] args) {
        try {
            DemoOptions options = DemoOptions.from(System.getProperties());
            Path home = Files.createDirectories(Artifacts.pluginJar().resolveSibling("demo"));
            try (FileChannel lock = FileChannel.open(home.resolve("demo.lock"), CREATE, WRITE)) {
                if (lock.tryLock() == null) {
                    throw new IOException("Another demo is running in " + home + ". Stop it with Ctrl-C first.");
                }
                run(options, home);
            }
        } catch (IllegalArgumentException | IOException | Neo4jException e) {
            if (!stopping) {
                System.err.println(e.getMessage());
            }
            System.exit(1);
        }
    }

    private static void run(DemoOptions options, Path home) throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(DemoCommand::stopServer));
        System.out.println("Starting Neo4j with " + Artifacts.pluginJar().getFileName() + " in " + home + " ...");
        try (RealServer server = Demo.start(
                RealServer.in(home).heap("1g").withFullJit().ports(options.boltPort(), options.httpPort()))) {
            System.out.printf("%n%s%n%n%s", Demo.DESCRIBE, Demo.describeTown(server));
            System.out.printf("%n%s%n%n%s%n", Demo.DETECT, Demo.detect(server));
            Path report = Demo.report(
                    home.resolve("report.html"),
                    "--address=" + server.boltUri(),
                    "--labels=Person",
                    "--types=FRIEND",
                    "--th=0.3");
            System.out.printf("Report         %s%n", report);
            if (options.exit()) {
                System.out.println("Without -Dexit, the demo stays up with Neo4j Browser at " + server.browserUri());
                return;
            }
            System.out.printf("""
                    Neo4j Browser  %s   (no password)
                    Bolt           %s
                    Draw them      %s

                    Ctrl-C stops the server.
                    """, server.browserUri(), server.boltUri(), Demo.VIEW);
            server.process().onExit().join();
            throw new IOException("Neo4j has stopped. Its output is in " + home.resolve("console.log"));
        }
    }

    /** Holds back the prompt until the server, started or still starting, has gone and its ports are free. */
    private static void stopServer() {
        stopping = true;
        ProcessHandle.current().children().forEach(server -> {
            server.destroy();
            server.onExit().join();
        });
    }
}
