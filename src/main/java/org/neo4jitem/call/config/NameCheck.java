package org.neo4jitem.call.config;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.names.Spelling;
import org.neo4jitem.graph.property.GraphOptions;

/**
 * Checks the names of a call against the database's. A name that was once used stays known, and selects nothing. So
 * does any label or type in a database that has never had one: there, the graph is empty and not misspelt.
 */
public class NameCheck {
    /** A detection in a new database leaves this label, which must not turn its rerun into an error. */
    private static final List<String> ONLY_RUN_LABEL = List.of("ItemRun");

    private final String holder;
    private final List<String> knownLabels;
    private final List<String> knownTypes;
    private final List<String> knownKeys;

    /** @param holder what has the names, such as "database" */
    public NameCheck(String holder, Collection<String> labels, Collection<String> types, Collection<String> keys) {
        this.holder = holder;
        this.knownLabels = List.copyOf(labels);
        this.knownTypes = List.copyOf(types);
        this.knownKeys = List.copyOf(keys);
    }

    /** Those to suggest. */
    protected List<String> labelsInUse() {
        return knownLabels;
    }

    protected List<String> typesInUse() {
        return knownTypes;
    }

    /** The selected labels that exist; none for {@code '*'}. */
    public List<String> labels(Selection labels) {
        List<String> known = knownLabels;
        if (known.equals(ONLY_RUN_LABEL)) {
            return labels.names().stream().filter(known::contains).toList();
        }
        require("label", labels.names(), known, this::labelsInUse);
        return known.isEmpty() ? known : labels.names();
    }

    /** The selected types that exist; all that exist for {@code '*'}. */
    public List<String> types(Selection types) {
        List<String> known = knownTypes;
        require("relationship type", types.names(), known, this::typesInUse);
        return types.isAll() || known.isEmpty() ? known : types.names();
    }

    @Nullable
    public String property(@Nullable String property) {
        if (property != null) {
            List<String> known = knownKeys;
            if (!known.contains(property)) {
                throw unknown("property", property, known);
            }
        }
        return property;
    }

    /** Checks the labels and properties that a config names. */
    public void nodeNames(GraphOptions options) {
        labels(new Selection(options.memberLabels().stream().sorted().toList()));
        if (!knownKeys.isEmpty()) {
            options.namedProperties().forEach(this::property);
        }
    }

    /** Checks the relationship types that a config names. */
    public void typeNames(GraphOptions options) {
        types(new Selection(options.directedTypes().stream().sorted().toList()));
        List<String> known = new ArrayList<>(knownTypes);
        known.addAll(options.evidenceProperties());
        for (String name : options.typeWeights().keySet()) {
            if (!known.isEmpty() && !known.contains(name)) {
                throw new IllegalArgumentException("typeWeights names " + CypherText.literal(name)
                        + ", which is neither a relationship type of the " + holder + " nor one of the nodeProperties."
                        + Spelling.suggestion(name, known));
            }
        }
    }

    private void require(String kind, List<String> names, List<String> known, Supplier<List<String>> inUse) {
        for (String name : names) {
            if (!known.isEmpty() && !known.contains(name)) {
                throw unknown(kind, name, inUse.get());
            }
        }
    }

    private IllegalArgumentException unknown(String kind, String name, List<String> candidates) {
        return new IllegalArgumentException("The " + holder + " has no " + kind + " " + CypherText.literal(name) + "."
                + (candidates.isEmpty()
                        ? " It uses none at all; check that this is the right " + holder + "."
                        : Spelling.suggestion(name, candidates)));
    }
}
