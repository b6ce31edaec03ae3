package org.neo4jitem.cli.files;

import java.util.Collection;
import java.util.List;
import org.neo4jitem.config.NameCheck;
import org.neo4jitem.config.Selection;
import org.neo4jitem.graph.GraphOptions;

/** The labels, types and properties of some files, by which a misspelt one is refused. */
final class FileNames extends NameCheck {
    private final List<String> labels;
    private final List<String> types;
    private final List<String> keys;

    FileNames(Collection<String> labels, Collection<String> types, Collection<String> keys) {
        super("input");
        this.labels = List.copyOf(labels);
        this.types = List.copyOf(types);
        this.keys = List.copyOf(keys);
    }

    void check(Selection selectedLabels, Selection selectedTypes, GraphOptions options) {
        requireSome(
                labels,
                !selectedLabels.isAll() || !options.memberLabels().isEmpty(),
                "labels. They come from a column of --nodes.");
        requireSome(keys, !options.nodeProperties().isEmpty(), "properties. They come from the columns of --nodes.");
        requireSome(
                types,
                !selectedTypes.isAll() || !options.directedTypes().isEmpty(),
                "types. They come from a column of the edge list, or the --type-column.");
        labels(selectedLabels);
        types(selectedTypes);
        nodeNames(options);
        typeNames(options);
    }

    @Override
    protected List<String> knownLabels() {
        return labels;
    }

    @Override
    protected List<String> knownTypes() {
        return types;
    }

    @Override
    protected List<String> knownKeys() {
        return keys;
    }

    /** An empty database may yet be filled, but a file that has no names at all lacks a column. */
    private static void requireSome(List<String> known, boolean named, String what) {
        if (named && known.isEmpty()) {
            throw new IllegalArgumentException("The input has no " + what);
        }
    }
}
