package org.neo4jitem.cli.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.cli.input.NodeNames;
import org.neo4jitem.cli.input.Nodes;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Texts;

/** The nodes of some files, by id. An id may lie in a space, as neo4j-admin's do, and is then unique only there. */
public final class FileNodes implements NodeNames {
    public static final String NAME = "name";
    static final int LEFT_OUT = -1;

    /** No file holds it. */
    private static final char AFTER_SPACE = 0;

    private static final String POINT_ZERO = ".0";

    private final Selection selected;
    private final Nodes nodes;
    private final Texts keys;
    private final Texts leftOut;
    private final Set<String> labelsSeen = new TreeSet<>();
    private final Set<String> keysSeen = new TreeSet<>();
    private final Set<String> spaces = new TreeSet<>();
    private final Set<String> integerSpaces = new TreeSet<>();
    private int described;

    FileNodes(Selection selected, Arena arena) {
        this.selected = selected;
        this.nodes = new Nodes(arena);
        this.keys = new Texts(arena);
        this.leftOut = new Texts(arena);
    }

    Nodes nodes() {
        return nodes;
    }

    /** Those whose ids a header declares to be integers. A table adds its own. */
    Set<String> integerSpaces() {
        return integerSpaces;
    }

    public boolean hasIntegerId(int node) {
        String key = keys.get(node);
        return integerSpaces.contains(key.substring(0, Math.max(0, key.indexOf(AFTER_SPACE))));
    }

    /** Once the tables of nodes are read. Returns how many they list. */
    int endTables() {
        described = nodes.count();
        return described;
    }

    /** Whether a table of nodes gives a node its labels, and not just the name of its space. */
    public boolean isLabelled(int node) {
        return node < described && !nodes.labels(node).isEmpty();
    }

    /** The nodes that have an id, one at most in each space. */
    public List<Integer> withId(String id) {
        return spaces.stream()
                .map(space -> keys.find(key(space, id)))
                .filter(node -> node != Texts.ABSENT)
                .toList();
    }

    /** Refuses an id that is missing, or is no integer where it must be one. Returns its one spelling. */
    String checked(Table table, Row row, String space, String id, String role) {
        if (id.isEmpty()) {
            throw table.fault(
                    row,
                    "The row " + CypherText.excerpt(row.cells()) + " has no " + role
                            + ". Fill it in, remove the row, or put # before it.");
        }
        try {
            return integerSpaces.contains(space) ? Long.toString(Long.parseLong(id)) : id;
        } catch (NumberFormatException e) {
            throw table.fault(
                    row, "The id " + CypherText.excerpt(id) + " is no integer, as its id-type says. Correct either.");
        }
    }

    /** A node's number. One that is new gets these labels, and is {@link #LEFT_OUT} if none of them is selected. */
    int number(String space, String id, List<String> labels) {
        String key = key(space, id);
        if (!selected.isAll() && keys.find(key) == Texts.ABSENT) {
            labelsSeen.addAll(labels);
            if (leftOut.find(key) != Texts.ABSENT || labels.stream().noneMatch(selected::includes)) {
                leftOut.number(key);
                return LEFT_OUT;
            }
        }
        int number = keys.number(key);
        if (number == nodes.count()) {
            nodes.add(labels);
            spaces.add(space);
        }
        return number;
    }

    /** A warning if both 1 and 1.0 are ids, as when a program took one column for floats. */
    Optional<String> twoSpellings() {
        return IntStream.range(0, keys.size())
                .mapToObj(keys::get)
                .filter(key -> key.endsWith(POINT_ZERO))
                .mapToInt(key -> keys.find(key.substring(0, key.length() - POINT_ZERO.length())))
                .filter(node -> node != Texts.ABSENT)
                .mapToObj(node -> "Ids are text, so '" + id(node) + "' and '" + id(node) + POINT_ZERO
                        + "' are two nodes. If they are one, save the ids without decimals.")
                .findFirst();
    }

    /** Frees what finds a node by its id, once all files are read. */
    void closeIndex() {
        keys.closeIndex();
        leftOut.closeIndex();
    }

    /** Those of the nodes that were left out too. */
    Set<String> labelsSeen() {
        nodes.labelSets().forEach(labelsSeen::addAll);
        return labelsSeen;
    }

    /** The columns of properties, wanted or not. A table adds its own. */
    Set<String> keysSeen() {
        return keysSeen;
    }

    @Override
    public String id(int node) {
        String key = keys.get(node);
        return key.substring(key.indexOf(AFTER_SPACE) + 1);
    }

    @Override
    public String uniqueId(int node) {
        return spaces.size() > 1 ? keys.get(node).replace(AFTER_SPACE, ':') : id(node);
    }

    /** Its name, or else its id. */
    public String name(int node) {
        Object name = nodes.property(node, NAME);
        return name == null ? id(node) : name.toString();
    }

    @Override
    public List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        if (nodes.keys().contains(NAME)) {
            columns.add(new Column(NAME, this::name));
        }
        Column.ofLabels(nodes).ifPresent(columns::add);
        return columns;
    }

    private static String key(String space, String id) {
        return space.isEmpty() ? id : space + AFTER_SPACE + id;
    }
}
