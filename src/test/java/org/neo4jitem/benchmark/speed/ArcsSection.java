package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.decimal;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.neo4jitem.benchmark.input.Edges;
import org.neo4jitem.benchmark.support.Table;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** How often each stage of a default detection reads the graph. Unlike a time, that is the same in every run. */
public final class ArcsSection {
    private ArcsSection() {}

    public static void run(Edges edges, PrintWriter out) {
        int[] ends = IntStream.range(0, edges.edgeCount())
                .flatMap(edge -> IntStream.of(edges.source(edge), edges.target(edge)))
                .toArray();
        Table table = new Table("## Arcs read on " + edges.name(), "Stage", "Reads for each arc");
        ArcReads.during(counting(edges.nodeCount(), ends))
                .forEach((stage, reads) -> table.row(stage, decimal((double) reads / ends.length, 1)));
        table.print(out);
    }

    private static Runnable counting(int nodeCount, int[] ends) {
        try {
            return (Runnable) new CountingLoader()
                    .loadClass(Call.class.getName())
                    .getConstructor(int.class, int[].class)
                    .newInstance(nodeCount, ends);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Takes only the JDK's types, since it is made by another class loader. */
    public record Call(int nodeCount, int[] ends) implements Runnable {
        @Override
        public void run() {
            try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                    Workers workers = new Workers(1, Monitor.NONE)) {
                EdgeList list = new EdgeList(arena);
                for (int end = 0; end < ends.length; end += 2) {
                    list.add(ends[end], ends[end + 1]);
                }
                Detector.detect(
                        GraphBuilder.unweighted(nodeCount, List.of(list), arena, workers),
                        Settings.DEFAULT,
                        arena,
                        workers);
            }
        }
    }
}
