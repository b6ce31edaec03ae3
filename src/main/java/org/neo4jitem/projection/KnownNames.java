package org.neo4jitem.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.config.CypherText;
import org.neo4jitem.config.Selection;
import org.neo4jitem.config.Spelling;
import org.neo4jitem.graph.GraphOptions;

/**
 * Checks the names of a call against the database's. A name that was once used stays known, and selects nothing. So
 * does any label or type in a database that has never had one: there, the graph is empty and not misspelt.
 */
final class KnownNames {
    /** A detection in a new database leaves this label, which must not turn its rerun into an error. */
    private static final List<String> ONLY_RUN_LABEL = List.of("ItemRun");

    private final Transaction transaction;

    KnownNames(Transaction transaction) {
        this.transaction = transaction;
    }

    /** The selected labels that exist; none for {@code '*'}. */
    List<String> labels(Selection labels) {
        List<String> known = names(transaction.getAllLabels(), Label::name);
        if (known.equals(ONLY_RUN_LABEL)) {
            return labels.names().stream().filter(known::contains).toList();
        }
        require("label", labels.names(), known, () -> names(transaction.getAllLabelsInUse(), Label::name));
        return known.isEmpty() ? known : labels.names();
    }

    /** The selected types that exist; all that exist for {@code '*'}. */
    List<String> types(Selection types) {
        List<String> known = names(transaction.getAllRelationshipTypes(), RelationshipType::name);
        require(
                "relationship type",
                types.names(),
                known,
                () -> names(transaction.getAllRelationshipTypesInUse(), RelationshipType::name));
        return types.isAll() || known.isEmpty() ? known : types.names();
    }

    @Nullable
    String property(@Nullable String property) {
        if (property != null) {
            List<String> known = names(transaction.getAllPropertyKeys(), key -> key);
            if (!known.contains(property)) {
                throw unknown("property", property, known);
            }
        }
        return property;
    }

    /** Checks the labels and properties that a config names. */
    void nodeNames(GraphOptions options) {
        labels(new Selection(options.memberLabels().stream().sorted().toList()));
        if (transaction.getAllPropertyKeys().iterator().hasNext()) {
            options.nodeProperties().forEach(this::property);
        }
    }

    /** Checks the relationship types that a config names. */
    void typeNames(GraphOptions options) {
        types(new Selection(options.directedTypes().stream().sorted().toList()));
        List<String> known = names(transaction.getAllRelationshipTypes(), RelationshipType::name);
        known.addAll(options.nodeProperties());
        for (String name : options.typeWeights().keySet()) {
            if (!known.isEmpty() && !known.contains(name)) {
                throw new IllegalArgumentException("typeWeights names " + CypherText.literal(name)
                        + ", which is neither a relationship type of the database nor one of the nodeProperties."
                        + Spelling.suggestion(name, known));
            }
        }
    }

    private static void require(String kind, List<String> names, List<String> known, Supplier<List<String>> inUse) {
        for (String name : names) {
            if (!known.isEmpty() && !known.contains(name)) {
                throw unknown(kind, name, inUse.get());
            }
        }
    }

    private static IllegalArgumentException unknown(String kind, String name, List<String> candidates) {
        return new IllegalArgumentException("The database has no " + kind + " " + CypherText.literal(name) + "."
                + (candidates.isEmpty()
                        ? " It uses none at all; check that this is the right database."
                        : Spelling.suggestion(name, candidates)));
    }

    private static <T> List<String> names(Iterable<T> tokens, Function<T, String> name) {
        List<String> names = new ArrayList<>();
        tokens.forEach(token -> names.add(name.apply(token)));
        return names;
    }
}
