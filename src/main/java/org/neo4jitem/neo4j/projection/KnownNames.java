package org.neo4jitem.neo4j.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.call.config.NameCheck;

/** The names that a database has ever had, as a transaction sees them. */
final class KnownNames extends NameCheck {
    private final Transaction transaction;

    KnownNames(Transaction transaction) {
        super(
                "database",
                names(transaction.getAllLabels(), Label::name),
                names(transaction.getAllRelationshipTypes(), RelationshipType::name),
                names(transaction.getAllPropertyKeys(), key -> key));
        this.transaction = transaction;
    }

    @Override
    protected List<String> labelsInUse() {
        return names(transaction.getAllLabelsInUse(), Label::name);
    }

    @Override
    protected List<String> typesInUse() {
        return names(transaction.getAllRelationshipTypesInUse(), RelationshipType::name);
    }

    private static <T> List<String> names(Iterable<T> tokens, Function<T, String> name) {
        List<String> names = new ArrayList<>();
        tokens.forEach(token -> names.add(name.apply(token)));
        return names;
    }
}
