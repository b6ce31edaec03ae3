package org.neo4jitem.graph.property;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.collect.IntLists;

/** The values that became nodes, numbered from 0, as a {@link ValueTable} writes them. */
record ValueNodes(@Nullable IntLists values, List<PropertyUse> uses) {
    static ValueNodes none() {
        return new ValueNodes(null, List.of());
    }

    int count() {
        return values == null ? 0 : values.count();
    }

    /** An index into {@link #uses}. */
    int propertyIndex(int number) {
        return Objects.requireNonNull(values).first(number);
    }

    Object value(int number) {
        return ValueTable.decode(Objects.requireNonNull(values), number);
    }
}
