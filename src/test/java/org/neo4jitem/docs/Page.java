package org.neo4jitem.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** A Markdown page of the documentation, parsed so that tests can run and check what it says. */
public final class Page {
    private static final Parser PARSER =
            Parser.builder().extensions(List.of(TablesExtension.create())).build();

    private final Path path;
    private final Node root;

    /** A Cypher block, and the table right below it if there is one. */
    record Example(Script script, @Nullable Table below) {}

    private Page(Path path) {
        this.path = path;
        try {
            this.root = PARSER.parse(Files.readString(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Page at(String path) {
        return new Page(Path.of(path));
    }

    /** The README and whatever is under docs, so that a new page is tested without being listed. */
    static List<Page> all() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            Stream<Path> pages =
                    files.filter(file -> file.toString().endsWith(".md")).sorted();
            return Stream.concat(Stream.of(Path.of("README.md")), pages)
                    .map(Page::new)
                    .toList();
        }
    }

    Path path() {
        return path;
    }

    /** The text of the first Cypher block that starts with the given words. */
    public String cypherStartingWith(String start) {
        return examples().stream()
                .map(example -> example.script().text().strip())
                .filter(text -> text.startsWith(start))
                .findFirst()
                .orElseThrow(() -> new AssertionError(path + " has no Cypher block that starts with " + start));
    }

    List<Example> examples() {
        return find(FencedCodeBlock.class).stream()
                .filter(block -> "cypher".equalsIgnoreCase(block.getInfo()))
                .map(block -> new Example(
                        new Script(block.getLiteral()),
                        block.getNext() instanceof TableBlock table ? Table.of(table) : null))
                .toList();
    }

    /** The rows of all the tables whose first column has this heading. */
    List<Table.Row> rowsUnder(String heading) {
        return find(TableBlock.class).stream()
                .map(Table::of)
                .filter(table -> table.header().get(0).equals(heading))
                .flatMap(table -> table.rows().stream())
                .toList();
    }

    <T extends Node> List<T> find(Class<T> kind) {
        return find(root, kind);
    }

    static <T extends Node> List<T> find(Node parent, Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            if (kind.isInstance(child)) {
                found.add(kind.cast(child));
            }
            found.addAll(find(child, kind));
        }
        return found;
    }

    /** What a reader sees of a heading or a cell, without markup. */
    static String text(Node parent) {
        StringBuilder text = new StringBuilder();
        for (Node node : find(parent, Node.class)) {
            if (node instanceof Text words) {
                text.append(words.getLiteral());
            } else if (node instanceof Code code) {
                text.append(code.getLiteral());
            }
        }
        return text.toString();
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
