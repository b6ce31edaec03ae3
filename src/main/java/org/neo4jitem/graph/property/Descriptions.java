package org.neo4jitem.graph.property;

import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.numbers.Column;
import org.neo4jitem.memory.collect.IntLists;

/** What can describe a community although no node stands for it: numbers, and values that are no evidence. */
public final class Descriptions {
    static final Descriptions NONE =
            new Descriptions(List.of(), List.of(), List.of(), List.of(), ValueNodes.none(), null);

    private final List<Column> columns;
    private final List<String> measured;
    private final List<String> absent;
    private final List<String> seemingMeasured;
    private final ValueNodes values;
    private final @Nullable IntLists valuesOfNodes;

    Descriptions(
            List<Column> columns,
            List<String> measured,
            List<String> absent,
            List<String> seemingMeasured,
            ValueNodes values,
            @Nullable IntLists valuesOfNodes) {
        this.columns = columns;
        this.measured = measured;
        this.absent = absent;
        this.seemingMeasured = seemingMeasured;
        this.values = values;
        this.valuesOfNodes = valuesOfNodes;
    }

    public List<Column> columns() {
        return columns;
    }

    /** The properties whose near values were offered as evidence. */
    public List<String> measured() {
        return measured;
    }

    /** The properties that no node has. */
    public List<String> absent() {
        return absent;
    }

    /** The properties that were taken for codes, but look like measurements. */
    public List<String> seemingMeasured() {
        return seemingMeasured;
    }

    /** Whether a property has a column, or values that some nodes share and others lack. */
    public boolean describes(String property) {
        return columns.stream()
                        .anyMatch(column ->
                                column.name().equals(property) || column.name().startsWith(property + "."))
                || values.uses().stream().anyMatch(use -> use.name().equals(property) && use.tellingValues() > 0);
    }

    /** The values that are no evidence, and that several nodes share, are numbered from 0. */
    public int valueCount() {
        return values.count();
    }

    public void forEachValue(int node, IntConsumer action) {
        if (valuesOfNodes != null) {
            for (long at = valuesOfNodes.start(node); at < valuesOfNodes.end(node); at++) {
                action.accept(valuesOfNodes.get(at));
            }
        }
    }

    public String property(int value) {
        return values.uses().get(values.propertyIndex(value)).name();
    }

    /** A String, a Long or a Boolean. */
    public Object value(int value) {
        return values.value(value);
    }
}
