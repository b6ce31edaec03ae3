package org.neo4jitem.graph.property;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * The groups that the seed property names, numbered in the order of their values, and the nodes known to be in them.
 */
public final class KnownMembers {
    private final IntLists values;
    private final IntLists ofNodes;
    private final IntLists ofGroups;
    private final int ignored;

    private KnownMembers(IntLists values, IntLists ofNodes, IntLists ofGroups, int ignored) {
        this.values = values;
        this.ofNodes = ofNodes;
        this.ofGroups = ofGroups;
        this.ignored = ignored;
    }

    public int groupCount() {
        return ofGroups.count();
    }

    /** A String or a Long. */
    public Object value(int group) {
        return ValueTable.decode(values, group);
    }

    /** For each node of the graph its groups, ascending. */
    public IntLists ofNodes() {
        return ofNodes;
    }

    /** For each group its nodes, ascending. */
    public IntLists ofGroups() {
        return ofGroups;
    }

    /** How many values were on nodes that can be no members. */
    public int ignored() {
        return ignored;
    }

    /** Collects the values of one property, on one thread. */
    static final class Builder {
        private final String property;
        private final Arena scratch;
        private final ValueTable table;
        private final IntVector nodes;
        private final IntVector numbers;

        Builder(String property, Arena scratch) {
            this.property = property;
            this.scratch = scratch;
            table = new ValueTable(scratch);
            nodes = new IntVector(scratch);
            numbers = new IntVector(scratch);
        }

        void add(int node, @Nullable Object value) {
            PropertyValues.forEachElement(value, element -> {
                nodes.add(node);
                numbers.add(table.numberOf(0, normalised(element)));
            });
        }

        private Object normalised(Object value) {
            if (value instanceof String || value instanceof Character) {
                return value.toString();
            }
            if (value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte) {
                return ((Number) value).longValue();
            }
            if (value instanceof Number number && isWhole(number.doubleValue())) {
                return number.longValue();
            }
            throw new IllegalArgumentException("The seedProperty '" + property + "' holds "
                    + (value instanceof byte[] ? "a byte array" : value)
                    + ", but only text, whole numbers and lists of them name a group. Convert it, as with toString(),"
                    + " or remove it from the nodes whose group is unknown.");
        }

        private static boolean isWhole(double number) {
            return number == Math.rint(number) && Math.abs(number) < Long.MAX_VALUE;
        }

        KnownMembers build(int nodeCount, IntPredicate isMember, Arena arena, Workers workers) {
            IntLists repeated = Grouping.group(table.count(), nodes.intSize(), scratch, workers, (from, to, groups) -> {
                for (int i = from; i < to; i++) {
                    if (isMember.test(nodes.get(i))) {
                        groups.add(numbers.get(i), nodes.get(i));
                    }
                }
            });
            int ignored = (int) (nodes.size() - repeated.totalSize());
            IntLists holders = GraphBuilder.withoutRepeats(repeated, scratch, workers);
            IntVector order = new IntVector(scratch);
            IntStream.range(0, table.count())
                    .filter(value -> holders.size(value) > 0)
                    .forEach(order::add);
            order.values().sort(0, order.size(), table.lists()::compare);
            IntLists ofGroups = chosen(holders, order, arena, workers);
            return new KnownMembers(
                    chosen(table.lists(), order, arena, workers),
                    ofGroups.transpose(nodeCount, arena, workers),
                    ofGroups,
                    ignored);
        }

        private static IntLists chosen(IntLists lists, IntVector order, Arena arena, Workers workers) {
            return ListBuilder.build(
                    order.intSize(), arena, workers, (worker, rank, out) -> out.addAll(lists, order.get(rank)));
        }
    }
}
