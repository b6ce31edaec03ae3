package org.neo4jitem.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4jitem.server.Artifacts;
import org.neo4jitem.server.RealServer;
import org.neo4jitem.server.ServerSetup;

/** What the demo shows: a real server with Neo4j Browser, and the communities of a town and of Les Misérables. */
public final class Demo {
    static final String DETECT = "CALL item.detect('Person', 'FRIEND', {th: 0.3})";
    static final String VIEW = "MATCH path = (:Person)-[:MEMBER_OF]->(:Community) RETURN path";

    static final String DESCRIBE = "CALL item.communities(['Resident', 'Event'], '*',"
            + " {memberLabels: 'Resident', nodeProperties: 'employer'})";

    private static final int WIDTH = 100;
    private static final String COMMUNITIES = """
            MATCH (person:Person)-[membership:MEMBER_OF]->(community:Community {itemRun: $name})
            WITH community, person, COUNT { (person)-[:MEMBER_OF]->(:Community {itemRun: $name}) } > 1 AS shared
            ORDER BY membership.strength DESC, person.name
            RETURN community.communityId AS id, community.caption AS caption,
                   collect(coalesce(toString(person.name), '?') + CASE WHEN shared THEN '*' ELSE '' END) AS names
            ORDER BY size(names) DESC, id""";

    private Demo() {}

    /** Starts the demo's server with the graph loaded, and no communities yet. */
    public static RealServer start(ServerSetup setup) throws IOException {
        String graph = sample("les-miserables");
        RealServer server = setup.withBrowser().start();
        server.query(graph);
        return server;
    }

    /** Loads the town, a property graph, and says what its communities are and which types show them. */
    public static String describeTown(RealServer server) throws IOException {
        server.query(sample("town"));
        StringBuilder text = new StringBuilder();
        for (Record community : server.query(DESCRIBE)) {
            text.append(String.format(
                    "%2d residents: %-48s %s%n",
                    community.get("size").asLong(),
                    community.get("caption", ""),
                    new TreeMap<>(community.get("types").asMap())));
        }
        return text.toString();
    }

    /** Runs the main call, and describes what it stored. */
    public static String detect(RealServer server) {
        Record summary = server.query(DETECT).get(0);
        StringBuilder text = new StringBuilder(String.format(
                "%d communities among %d characters; %d of them, marked *, belong to more than one.%n",
                summary.get("communityCount").asLong(),
                summary.get("nodeCount").asLong(),
                summary.get("overlappingNodeCount").asLong()));
        for (Record community : server.query(COMMUNITIES, Map.of("name", summary.get("name")))) {
            List<String> names = community.get("names").asList(Value::asString);
            text.append(String.format(
                    "%nCommunity %d (%d members): %s%n%s%n",
                    community.get("id").asLong(), names.size(), community.get("caption", ""), wrapped(names)));
        }
        for (String warning : summary.get("warnings").asList(Value::asString)) {
            text.append(String.format("%nWarning: %s%n", warning));
        }
        return text.toString();
    }

    /** Has the command line's jar write a report, on the input that some arguments name. */
    public static Path report(Path file, String... input) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                Artifacts.commandLineJar().toString(),
                "communities",
                "-o",
                file.toString()));
        command.addAll(List.of(input));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // The login of the user's own server is not for this one.
        builder.environment().keySet().removeIf(name -> name.startsWith("NEO4J_"));
        Process process = builder.start();
        String messages = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("The report could not be written. " + messages);
        }
        return file;
    }

    private static String sample(String name) throws IOException {
        return Files.readString(Path.of(System.getProperty("basedir", ""), "cypher", name + ".cypher"));
    }

    private static String wrapped(List<String> names) {
        StringBuilder text = new StringBuilder(" ");
        int lineStart = 0;
        for (String name : names) {
            if (text.length() - lineStart + name.length() + 2 > WIDTH) {
                lineStart = text.append(System.lineSeparator()).length();
                text.append(' ');
            }
            text.append(' ').append(name).append(',');
        }
        return text.substring(0, text.length() - 1);
    }
}
