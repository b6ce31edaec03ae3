package org.neo4jitem.server;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Lays out the home folder of a {@link RealServer}. Left alone, it gives a stock server with the plugin in
 * {@code plugins/}, which listens on free loopback ports, asks for no password and never calls out.
 */
public final class ServerSetup {
    private final Path home;
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final List<Path> plugins = new ArrayList<>(List.of(Artifacts.pluginJar()));
    private final List<Path> libraries = new ArrayList<>();
    private String heap = "512m";
    private boolean browser;
    private boolean fullJit;
    private int boltPort;
    private int httpPort;

    ServerSetup(Path home) {
        this.home = home.toAbsolutePath();
    }

    /** A line of {@code neo4j.conf}. */
    public ServerSetup setting(String name, String value) {
        settings.put(name, value);
        return this;
    }

    /** The largest heap, written as for {@code -Xmx}. */
    public ServerSetup heap(String size) {
        heap = size;
        return this;
    }

    /** Another jar for {@code plugins/}. */
    public ServerSetup plugin(Path jar) {
        plugins.add(jar);
        return this;
    }

    /** Leaves {@code plugins/} empty. */
    public ServerSetup withoutPlugin() {
        plugins.clear();
        return this;
    }

    /** Another jar for the server's classpath, where Neo4j looks for kernel extensions. */
    public ServerSetup library(Path jar) {
        libraries.add(jar);
        return this;
    }

    /** Serves Neo4j Browser. Without this, HTTP is off. */
    public ServerSetup withBrowser() {
        browser = true;
        return this;
    }

    /** Turns on the optimising compiler, which slows the start and is needed for any timing. */
    public ServerSetup withFullJit() {
        fullJit = true;
        return this;
    }

    public ServerSetup ports(int bolt, int http) {
        boltPort = bolt;
        httpPort = http;
        return this;
    }

    /** Starts the server, and returns when it takes queries. A database already in the home folder is kept. */
    public RealServer start() throws IOException {
        if (boltPort == 0) {
            int[] free = Ports.free(2);
            ports(free[0], free[1]);
        }
        Files.createDirectories(home.resolve("import"));
        installPlugins();
        Path conf = Files.createDirectories(home.resolve("conf"));
        Files.write(conf.resolve("neo4j.conf"), configuration());
        // In a file, because the classpath is longer than some systems allow a command to be.
        Path arguments = Files.write(conf.resolve("java.args"), javaArguments(conf));

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        RealServer server = new RealServer(home, List.of(java, "@" + arguments), boltPort, httpPort);
        server.restart();
        return server;
    }

    private void installPlugins() throws IOException {
        Path folder = Files.createDirectories(home.resolve("plugins"));
        // A jar of an earlier version would register every procedure twice.
        try (DirectoryStream<Path> earlier = Files.newDirectoryStream(folder, "neo4j-item-*.jar")) {
            for (Path jar : earlier) {
                Files.delete(jar);
            }
        }
        for (Path jar : plugins) {
            Files.copy(jar, folder.resolve(jar.getFileName()), REPLACE_EXISTING);
        }
    }

    private List<String> configuration() throws IOException {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("server.default_listen_address", Ports.HOST);
        all.put("server.default_advertised_address", Ports.HOST);
        all.put("server.bolt.enabled", "true");
        all.put("server.bolt.listen_address", Ports.HOST + ":" + boltPort);
        all.put("server.bolt.advertised_address", Ports.HOST + ":" + boltPort);
        all.put("server.http.enabled", String.valueOf(browser));
        all.put("server.http.listen_address", Ports.HOST + ":" + httpPort);
        all.put("server.http.advertised_address", Ports.HOST + ":" + httpPort);
        all.put("server.directories.import", "import");
        all.put("server.memory.pagecache.size", "128m");
        all.put("db.tx_log.preallocate", "false");
        all.put("dbms.security.auth_enabled", "false");
        all.put("dbms.usage_report.enabled", "false");
        all.put("client.allow_telemetry", "false");
        // By default Bolt lingers for ten seconds at each shutdown.
        String lingering = "internal.dbms.bolt.netty_server_shutdown_quiet_period";
        all.put(Artifacts.isCalendarVersion() ? lingering + "_duration" : lingering, "0");
        if (Artifacts.isCalendarVersion()) {
            all.put("dbms.fleet_manager.enabled", "false");
            all.put("server.fleet_discovery.enabled", "false");
        }
        all.putAll(settings);
        return all.entrySet().stream().map(e -> e.getKey() + "=" + e.getValue()).toList();
    }

    private List<String> javaArguments(Path conf) throws IOException {
        List<Path> classpath = new ArrayList<>(Artifacts.serverClasspath());
        classpath.addAll(libraries);
        classpath.add(copyTether());
        if (browser) {
            classpath.add(Artifacts.browserJar());
        }
        List<String> arguments = new ArrayList<>(List.of(
                "-Xmx" + heap,
                "-XX:TieredStopAtLevel=" + (fullJit ? 4 : 1),
                "-XX:ReservedCodeCacheSize=256m",
                fullJit ? "-XX:+UseG1GC" : "-XX:+UseSerialGC",
                "-Dfile.encoding=UTF-8",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                classpath.stream().map(Path::toString).collect(joining(File.pathSeparator)),
                Tether.class.getName(),
                "org.neo4j.server." + (Artifacts.isCalendarVersion() ? "Neo4jCommunity" : "CommunityEntryPoint"),
                "--home-dir=" + home,
                "--config-dir=" + conf,
                "--console-mode"));
        arguments.replaceAll(argument -> '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
        return arguments;
    }

    private Path copyTether() throws IOException {
        Path root = home.resolve("tether");
        String name = Tether.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(root.resolve(name).getParent());
        try (InputStream bytes = Tether.class.getResourceAsStream("/" + name)) {
            Files.copy(bytes, root.resolve(name), REPLACE_EXISTING);
        }
        return root;
    }
}
