package org.neo4jitem.cli.bolt;

import static org.neo4jitem.cli.files.FileNodes.NAME;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.neo4j.driver.Record;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4jitem.cli.files.FileNodes;
import org.neo4jitem.cli.input.Nodes;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.Texts;

/**
 * Finds the nodes of some files that a server holds already: those with a fitting label and the file's id in {@code id}
 * or {@code name}, be it as text or as a number. It only reads, and refuses where a match or a new node could be wrong.
 */
final class ExistingNodes {
    static final String ID = "id";

    private static final String TEXT = "coalesce(CASE WHEN %1$s = toIntegerOrNull(%1$s) THEN toString(toInteger(%1$s))"
            + " ELSE normalize(trim(toStringOrNull(%1$s))) END, '')";

    private final FileNodes files;
    private final Nodes nodes;
    private final LoadTarget target;
    private final Set<String> labelsOfFiles = new TreeSet<>();
    private final ByText byId;
    private final ByText byName;

    /** For each node the id of its match in the server, plus 1. */
    private final LongArray matches;

    /** For each node the number of a doubt, plus 1, which counts if it has no match. */
    private final IntArray doubtOf;

    private final Texts doubts;
    private final Set<String> labelsMatched = new TreeSet<>();
    private boolean matchedById;
    private boolean matchedDespiteId;
    private boolean matchedInteger;

    /** The nodes that have each text. */
    private static final class ByText {
        private final Texts texts;
        private final IntVector last;
        private final IntArray previous;

        ByText(int count, Arena arena) {
            texts = new Texts(arena);
            last = new IntVector(arena);
            previous = arena.ints(count);
        }

        void add(String text, int node) {
            int number = texts.number(text);
            if (number == last.size()) {
                last.add(-1);
            }
            previous.set(node, last.get(number));
            last.values().set(number, node);
        }

        List<Integer> get(String text) {
            List<Integer> found = new ArrayList<>();
            int number = texts.find(text);
            for (int node = number == Texts.ABSENT ? -1 : last.get(number); node >= 0; node = previous.get(node)) {
                found.add(node);
            }
            return found;
        }
    }

    ExistingNodes(TransactionContext transaction, FileNodes files, Nodes nodes, LoadTarget target, Arena arena) {
        this.files = files;
        this.nodes = nodes;
        this.target = target;
        this.byId = new ByText(nodes.count(), arena);
        this.byName = new ByText(nodes.count(), arena);
        this.matches = arena.longs(nodes.count());
        this.doubtOf = arena.ints(nodes.count());
        this.doubts = new Texts(arena);
        nodes.labelSets().forEach(labelsOfFiles::addAll);
        for (int node = 0; node < nodes.count(); node++) {
            requireDistinct(node);
            byId.add(files.id(node), node);
            if (hasName(node)) {
                byName.add(files.name(node), node);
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

    /** Whether some match has its id apart from its name. */
    boolean haveIds() {
        return matchedById;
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
        List<Integer> candidates = byId.get(id);
        if (!name.equals(id)) {
            // A node that has both an id and a name, in the server and in the files, goes by its id.
            byId.get(name).stream()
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
                    && (!isLabelled(node) || labels.contains(target.usualLabel()))) {
                doubt(node, CypherText.excerpt(labels));
            }
        }
        if (id.isEmpty() && !taken) {
            byName.get(name).stream().filter(node -> fits(node, labels)).forEach(node -> doubt(node, ""));
        }
    }

    private boolean fits(int node, List<String> labels) {
        List<String> own = nodes.labels(node);
        if (own.isEmpty()) {
            return labels.contains(target.usualLabel()) || !Collections.disjoint(labels, labelsOfFiles);
        }
        return byId.get(files.id(node)).size() > 1
                ? labels.containsAll(own)
                : !Collections.disjoint(labels, own) || (target.label() != null && labels.contains(target.label()));
    }

    /** @param labels those of a node with the same id; empty for one with the same name and no id */
    private void doubt(int node, String labels) {
        doubtOf.set(node, doubts.number(labels) + 1);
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
            if (match(node) < 0 && doubtOf.get(node) > 0) {
                String labels = doubts.get(doubtOf.get(node) - 1);
                if (labels.isEmpty()) {
                    String remedy = "Give the --id-property that holds the ids, or --id-property id to make new nodes.";
                    throw refusal(node, "has the name of a node in the server that has no id", remedy);
                }
                if (!settled) {
                    String remedy = "If they are one, give its label, by --label or in --nodes. To make new nodes,"
                            + " give their --label and --id-property.";
                    throw refusal(node, "has the id of a node in the server with the labels " + labels, remedy);
                }
            }
        }
    }

    /** Ids of different spaces may be equal. Only labels then tell their nodes apart. */
    private void requireDistinct(int node) {
        for (int other : byId.get(files.id(node))) {
            if (nodes.labels(other).containsAll(nodes.labels(node))
                    || nodes.labels(node).containsAll(nodes.labels(other))) {
                throw refusal(
                        node, "has the id and the labels of another", "Give each space of ids a label of its own.");
            }
        }
    }

    private boolean hasName(int node) {
        return nodes.property(node, NAME) != null;
    }

    /** By a table of nodes, and not just by the name of its space. */
    private boolean isLabelled(int node) {
        return files.isDescribed(node) && !nodes.labels(node).isEmpty();
    }

    private IllegalArgumentException refusal(int node, String fault, String remedy) {
        return new IllegalArgumentException("The node " + CypherText.excerpt(files.uniqueId(node)) + " " + fault
                + ". Nothing was loaded. " + remedy);
    }
}
