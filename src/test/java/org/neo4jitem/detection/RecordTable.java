package org.neo4jitem.detection;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

/** Invented records, each of some entity, which become a graph with properties or with a node for each value. */
public final class RecordTable {
    private final List<String> fields;
    private final List<@Nullable Object[]> rows = new ArrayList<>();
    private final IntList entities = new IntArrayList();
    private final Random random = new Random(1);
    private long unique = 1L << 40;

    private RecordTable(String fields) {
        this.fields = List.of(fields.split(" "));
    }

    /**
     * People, of whom a share has two to four records. The fields are among given, surname, born, postcode, town and
     * state, and any other is an identifier. A twentieth of the cells is empty, and a fifth of the phones is 'none'.
     */
    public static RecordTable people(String fields, int count, double repeated, double errors) {
        RecordTable table = new RecordTable(fields);
        Random random = table.random;
        for (int person = 0; table.size() < count; person++) {
            long postcode = table.skewed(3000);
            Map<String, Long> truth = Map.of(
                    "given",
                    table.skewed(800),
                    "surname",
                    table.skewed(20_000),
                    "born",
                    random.nextLong(25_000),
                    "postcode",
                    postcode,
                    "town",
                    postcode / 5,
                    "state",
                    postcode / 5 % 8);
            long id = person;
            for (int copy = random.nextDouble() < repeated ? 2 + random.nextInt(3) : 1; copy > 0; copy--) {
                table.add(person, field -> {
                    if (field.equals("phone") && random.nextInt(5) == 0) {
                        return "none";
                    }
                    return random.nextInt(20) == 0
                            ? null
                            : (Object) (random.nextDouble() < errors ? table.unique++ : truth.getOrDefault(field, id));
                });
            }
        }
        return table;
    }

    /** Rings that draw each value from a pool of their own, among accounts that now and then share one by accident. */
    static RecordTable rings(String fields, int count, int rings, int size, int pool) {
        RecordTable table = new RecordTable(fields);
        for (int account = 0; account < count; account++) {
            int ring = account / size;
            int other = rings * size + table.random.nextInt(count);
            long own = account;
            table.add(
                    ring < rings ? ring : rings + account,
                    field -> ring < rings
                            ? -1L - (long) ring * pool - table.random.nextInt(pool)
                            : field.equals("device") && table.random.nextInt(20) == 0 ? (long) other : own);
        }
        return table;
    }

    /** Segments that differ in every category, with a tenth of the cells wrong. A surname tells nothing of them. */
    static RecordTable segments(String fields, int count, int segments) {
        RecordTable table = new RecordTable(fields);
        for (int row = 0; row < count; row++) {
            long segment = row % segments;
            table.add(
                    row % segments,
                    field -> field.equals("surname")
                            ? table.skewed(20_000)
                            : table.random.nextInt(10) == 0 ? table.random.nextLong(segments) : segment);
        }
        return table;
    }

    int size() {
        return rows.size();
    }

    int entity(int row) {
        return entities.getInt(row);
    }

    public PropertyGraph build(boolean asNodes, Arena arena, Workers workers) {
        GraphOptions options =
                asNodes ? Options.of("memberLabels", List.of("Record")) : Options.of("nodeProperties", fields);
        try (PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers)) {
            LinkList links = builder.newLinks();
            int record = builder.labelsOf(List.of("Record"));
            Map<String, Integer> values = new HashMap<>();
            for (int row = 0; row < size(); row++) {
                builder.setLabels(row, record);
                for (int field = 0; field < fields.size(); field++) {
                    Object value = rows.get(row)[field];
                    builder.addValue(row, fields.get(field), value);
                    if (asNodes && value != null) {
                        int node = values.computeIfAbsent(field + " " + value, key -> size() + values.size());
                        builder.setLabels(node, builder.labelsOf(List.of("Value")));
                        links.add(row, node, fields.get(field), 1);
                    }
                }
            }
            return builder.build(size() + values.size(), false);
        }
    }

    /** The F1 of the pairs that share a community, against those that share an entity. */
    public double pairF1(Cover cover) {
        double found = 0;
        double right = 0;
        for (int[] members : cover.toArrays()) {
            found += members.length * (members.length - 1.0) / 2;
            right += pairs(IntStream.of(members).map(this::entity));
        }
        return 2 * right / (found + pairs(entities.intStream()));
    }

    private static double pairs(IntStream entities) {
        return entities
                .boxed()
                .collect(Collectors.groupingBy(entity -> entity, Collectors.counting()))
                .values()
                .stream()
                .mapToDouble(size -> size * (size - 1.0) / 2)
                .sum();
    }

    private void add(int entity, Function<String, @Nullable Object> values) {
        rows.add(fields.stream().map(values).toArray());
        entities.add(entity);
    }

    /** Low values are far commoner, as with names. */
    private long skewed(int count) {
        return (long) (8 * Math.pow(count / 8.0 + 1, random.nextDouble()) - 8);
    }
}
