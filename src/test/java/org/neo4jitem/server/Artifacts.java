package org.neo4jitem.server;

import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The jars that a real server is put together from. Maven names them in system properties. */
public final class Artifacts {
    private Artifacts() {}

    /** The shaded jar that users install. */
    public static Path pluginJar() {
        return builtFile("plugin.jar");
    }

    /** The shaded jar of the command line. */
    public static Path commandLineJar() {
        return builtFile("cli.jar");
    }

    /** Neo4j and its dependencies: nothing of the plugin, of fastutil or of the test libraries. */
    public static List<Path> serverClasspath() throws IOException {
        String classpath = Files.readString(builtFile("server.classpath")).strip();
        return Stream.of(classpath.split(File.pathSeparator)).map(Path::of).toList();
    }

    /** Whether the server is one of the releases named by year and month, which followed 5.26. */
    static boolean isCalendarVersion() throws IOException {
        return serverClasspath().stream()
                .anyMatch(jar -> jar.getFileName().toString().matches("neo4j-kernel-20\\d\\d\\..*"));
    }

    static Path browserJar() throws IOException {
        URL page = Artifacts.class.getResource("/browser/index.html");
        if (page == null) {
            throw new IllegalStateException("Neo4j Browser (org.neo4j.client:neo4j-browser) is not on the classpath.");
        }
        try {
            return Path.of(
                    ((JarURLConnection) page.openConnection()).getJarFileURL().toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    private static Path builtFile(String property) {
        String path = System.getProperty(property);
        if (path == null || !Files.exists(Path.of(path))) {
            throw new IllegalStateException("A real server needs the packaged build, but " + property + " is " + path
                    + ". Name the test *IT and run it with: mvn verify -Dit.test=<name>");
        }
        return Path.of(path);
    }
}
