import java.util.Arrays;
import java.util.List;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

public class Example {
    public static void main(String[] args) {
        int[][] groups = {{0, 1, 2, 3, 4, 5}, {5, 6, 7, 8, 9}};

        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(2, Monitor.NONE)) {
            EdgeList edges = new EdgeList(arena);
            for (int[] group : groups) {
                for (int a : group) {
                    for (int b : group) {
                        edges.add(a, b); // Loops are skipped, and repeats count once.
                    }
                }
            }
            Graph graph = GraphBuilder.unweighted(10, List.of(edges), arena, workers);

            Cover cover = Detector.detect(graph, Settings.DEFAULT, arena, workers).cover();

            for (int[] community : cover.toArrays()) {
                System.out.println(Arrays.toString(community));
            }
            for (long m = cover.firstMembership(5); m < cover.endMembership(5); m++) {
                System.out.println("Node 5 is in community " + cover.community(m));
            }
        }
    }
}
