package org.neo4jitem.benchmark.recommend;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.benchmark.input.TypedGraph;
import org.neo4jitem.benchmark.support.Database;
import org.neo4jitem.benchmark.support.ScratchFolder;

/** A property graph in a database of its own, which is deleted when it is closed. */
final class LoadedGraph implements AutoCloseable {
    private static final int BATCH_SIZE = 20_000;

    private final ScratchFolder folder;
    private final Database database;

    LoadedGraph(TypedGraph graph, Path parent) throws IOException {
        folder = ScratchFolder.in(parent);
        database = new Database(folder.path());
        String[] ids = new String[graph.nodes().size()];
        inBatches(ids.length, (batch, place) -> {
            var node = batch.createNode(Label.label(graph.nodes().get(place).label()));
            node.setProperty("place", place);
            ids[place] = node.getElementId();
        });
        inBatches(graph.links().size(), (batch, index) -> {
            TypedGraph.Link link = graph.links().get(index);
            batch.getNodeByElementId(ids[link.source()])
                    .createRelationshipTo(
                            batch.getNodeByElementId(ids[link.target()]), RelationshipType.withName(link.type()));
        });
    }

    Database database() {
        return database;
    }

    /** The targets that {@code item.predict} gives each source, from the types that it is given. */
    IntFunction<IntList> recommendations(String type, String types) {
        String query = """
                CALL item.predict('*', $types, {predictType: $type}) YIELD source, target
                RETURN source.place AS source, target.place AS target""";
        Int2ObjectMap<IntList> targets = new Int2ObjectOpenHashMap<>();
        for (Map<String, Object> row : database.rows(query, Map.of("type", type, "types", types))) {
            targets.computeIfAbsent(((Number) row.get("source")).intValue(), unseen -> new IntArrayList())
                    .add(((Number) row.get("target")).intValue());
        }
        return source -> targets.getOrDefault(source, IntList.of());
    }

    @Override
    public void close() throws IOException {
        database.close();
        folder.close();
    }

    private void inBatches(int count, ObjIntConsumer<Transaction> write) {
        for (int first = 0; first < count; first += BATCH_SIZE) {
            try (Transaction batch = database.service().beginTx()) {
                IntStream.range(first, Math.min(count, first + BATCH_SIZE)).forEach(i -> write.accept(batch, i));
                batch.commit();
            }
        }
    }
}
