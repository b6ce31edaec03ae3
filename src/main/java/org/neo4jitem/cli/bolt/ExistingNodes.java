package org.neo4jitem.cli.bolt;

import static org.neo4jitem.cli.files.FileNodes.NAME;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.neo4j.driver.Record;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4jitem.cli.files.FileNodes;
import org.neo4jitem.cli.input.Nodes;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Texts;

/**
 * Finds the nodes of some files that a server holds already: those with a fitting label and the file's id in {@code id}
 * or {@code name}, be it as text or as a number. It only reads, and refuses where a match or a new node could be wrong.
 */
final class ExistingNodes {
    private static final String ID = "id";

    private static final String TEXT = "coalesce(CASE WHEN %1$s = toIntegerOrNull(%1$s) THEN toString(toInteger(%1$s))"
            + " ELSE normalize(trim(toStringOrNull(%1$s))) END, '')";

    private final FileNodes files;
    private final Nodes nodes;
    private final LoadTarget target;
    private final Set<String> labelsOfFiles = new TreeSet<>();
    private final Texts names;

    /** Each label and name of the server's nodes that have one of the {@link #names}, but no id and no match. */
    private final Texts namesakes;

    /** For each node the id of its match in the server, plus 1. */
    private final LongArray matches;

    /** For each node the number, plus 1, of the labels of a node in the server that has its id but does not fit. */
    private final IntArray doubtOf;

    private final Texts doubts;
    private final Set<String> labelsMatched = new TreeSet<>();
    private boolean matchedById;
    private boolean matchedDespiteId;
    private boolean matchedInteger;

    ExistingNodes(TransactionContext transaction, FileNodes files, Nodes nodes, LoadTarget target, Arena arena) {
        this.files = files;
        this.nodes = nodes;
        this.target = target;
        this.names = new Texts(arena);
        this.namesakes = new Texts(arena);
        this.matches = arena.longs(nodes.count());
        this.doubtOf = arena.ints(nodes.count());
        this.doubts = new Texts(arena);
        nodes.labelSets().forEach(labelsOfFiles::addAll);
        for (int node = 0; node < nodes.count(); node++) {
            requireDistinct(node);
            if (hasName(node)) {
                names.number(files.name(node));
            }
        }
        List<String> searched = new ArrayList<>();
        if (target.label() != null && target.idProperty() != null) {
            searched.addAll(labelsOfFiles);
            searched.add(target.usualLabel());
        }
        String scan = "MATCH (n%s) WITH n, %s AS texts WHERE texts <> ['', '']"
                + " RETURN id(n), labels(n), texts, %s = toIntegerOrNull(%3$s)";
        transaction
                .run(scan.formatted(Cypher.anyOf(searched), textsOf(target), idOf(target)))
                .forEachRemaining(this::offer);
        requireNoDoubt();
    }

    /** An expression for the id and the name of {@code n}, as texts that are empty where it has none. */
    static String textsOf(LoadTarget target) {
        String name = target.idProperty() == null ? TEXT.formatted("n.name") : "''";
        return "[" + TEXT.formatted(idOf(target)) + ", " + name + "]";
    }

    /** The server's id of a node; negative if it is new. */
    long match(int node) {
        return matches.get(node) - 1;
    }

    Set<String> labelsMatched() {
        return labelsMatched;
    }

    /** The property that gets the ids. Two nodes with the same name must not become one. */
    String key() {
        return Objects.toString(target.idProperty(), nodes.keys().contains(NAME) || matchedById ? ID : NAME);
    }

    boolean haveIntegerIds() {
        return matchedInteger;
    }

    private static String idOf(LoadTarget target) {
        return "n." + Cypher.name(Objects.toString(target.idProperty(), ID));
    }

    private void offer(Record row) {
        List<String> labels = row.get(1).asList(Value::asString);
        String id = row.get(2).get(0).asString();
        String name = row.get(2).get(1).asString();
        List<Integer> candidates = new ArrayList<>(files.withId(id));
        if (!name.equals(id)) {
            // A node that has both an id and a name, in the server and in the files, goes by its id.
            files.withId(name).stream()
                    .filter(node -> id.isEmpty() || !hasName(node))
                    .forEach(candidates::add);
        }
        boolean taken = false;
        for (int node : candidates) {
            if (fits(node, labels)) {
                if (taken || match(node) >= 0) {
                    String fault = taken ? "and another match one node" : "matches several nodes";
                    throw refusal(node, fault + " in the server", "Give an --id-property that tells them apart.");
                }
                taken = true;
                matches.set(node, row.get(0).asLong() + 1);
                labelsMatched.add(labels.get(0));
                boolean sameId = files.id(node).equals(id);
                matchedById |= sameId;
                matchedDespiteId |= !sameId && !id.isEmpty();
                matchedInteger |= sameId && row.get(3).asBoolean();
            } else if (Collections.disjoint(labels, labelsOfFiles)
                    && (!files.isLabelled(node) || labels.contains(target.usualLabel()))) {
                doubtOf.set(node, doubts.number(CypherText.excerpt(labels)) + 1);
            }
        }
        if (id.isEmpty() && !taken && names.find(name) != Texts.ABSENT) {
            labels.forEach(label -> namesakes.number(label + '\0' + name));
        }
    }

    private boolean fits(int node, List<String> labels) {
        List<String> own = nodes.labels(node);
        boolean sharesId = !own.isEmpty() && files.withId(files.id(node)).size() > 1;
        return sharesId ? labels.containsAll(own) : fittingLabels(node).anyMatch(labels::contains);
    }

    private Stream<String> fittingLabels(int node) {
        return nodes.labels(node).isEmpty()
                ? Stream.concat(labelsOfFiles.stream(), Stream.of(target.usualLabel()))
                : Stream.concat(nodes.labels(node).stream(), Stream.ofNullable(target.label()));
    }

    private void requireNoDoubt() {
        if (matchedById && matchedDespiteId) {
            throw new IllegalArgumentException(
                    "Some ids of the files are in the server's property id, and some in name."
                            + " Nothing was loaded. Say which one holds them, as --id-property.");
        }
        // A --label settles which nodes are meant, unless it finds only some of them.
        boolean settled = target.label() != null && (target.idProperty() != null || labelsMatched.isEmpty());
        for (int node = 0; node < nodes.count(); node++) {
            if (match(node) < 0 && hasNamesake(node)) {
                String remedy = "Give the --id-property that holds the ids, or --id-property id to make new nodes.";
                throw refusal(node, "has the name of a node in the server that has no id", remedy);
            }
            if (match(node) < 0 && doubtOf.get(node) > 0 && !settled) {
                String labels = doubts.get(doubtOf.get(node) - 1);
                String remedy = "If they are one, give its label, by --label or in --nodes. To make new nodes,"
                        + " give their --label and --id-property.";
                throw refusal(node, "has the id of a node in the server with the labels " + labels, remedy);
            }
        }
    }

    private boolean hasNamesake(int node) {
        return hasName(node)
                && fittingLabels(node)
                        .anyMatch(label -> namesakes.find(label + '\0' + files.name(node)) != Texts.ABSENT);
    }

    /** Ids of different spaces may be equal. Only labels then tell their nodes apart. */
    private void requireDistinct(int node) {
        for (int other : files.withId(files.id(node))) {
            if (other != node && nodes.labels(other).containsAll(nodes.labels(node))) {
                throw refusal(
                        node, "has the id and the labels of another", "Give each space of ids a label of its own.");
            }
        }
    }

    private boolean hasName(int node) {
        return nodes.property(node, NAME) != null;
    }

    private IllegalArgumentException refusal(int node, String fault, String remedy) {
        return new IllegalArgumentException("The node " + CypherText.excerpt(files.uniqueId(node)) + " " + fault
                + ". Nothing was loaded. " + remedy);
    }
}
