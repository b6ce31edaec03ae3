package org.neo4jitem.cli.input;

import java.util.Collection;
import java.util.List;
import org.neo4jitem.call.config.NameCheck;

/** The labels, types and properties of some files or a server, by which a misspelt one is refused. */
public final class ListedNames extends NameCheck {
    private final List<String> labels;
    private final List<String> types;
    private final List<String> keys;

    /** @param holder what has them, for messages */
    public ListedNames(String holder, Collection<String> labels, Collection<String> types, Collection<String> keys) {
        super(holder);
        this.labels = List.copyOf(labels);
        this.types = List.copyOf(types);
        this.keys = List.copyOf(keys);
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
}
