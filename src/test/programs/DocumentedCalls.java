import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import org.neo4jitem.Communities;
import org.neo4jitem.Links;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** Makes each call in the tables of docs/java.md. Add to it, and never change a call that a release had. */
public class DocumentedCalls {
    private static final int[][] GROUPS = {{0, 1, 2, 3, 4, 5}, {5, 6, 7, 8, 9}};

    public static void main(String[] args) {
        onTheHeap();
        System.out.println("F1 off the heap: " + offTheHeap(MemoryBudget.UNLIMITED, Monitor.NONE).f1());
        System.out.println(failureOf(() -> offTheHeap(new Refusing(), Monitor.NONE)));
        System.out.println(failureOf(() -> offTheHeap(MemoryBudget.UNLIMITED, new Stopping())));
    }

    private static void onTheHeap() {
        Links<Integer> links = new Links<>();
        forEachPair((a, b) -> links.add(a, b));
        links.add(0, 1, 0.5);
        Settings settings = Settings.builder()
                .th(0.3)
                .expansion(Settings.Expansion.EM)
                .refine(true)
                .overlapPenalty(OptionalDouble.empty())
                .minCommunitySize(3)
                .maxCommunitySize(50)
                .maxIterations(20)
                .communityCount(OptionalInt.empty())
                .seededOnly(false)
                .build();

        Communities<Integer> found = Communities.detect(links, settings, 2);

        System.out.println("Members: " + found.members());
        Communities.Membership first = found.membershipsOf(9).get(0);
        System.out.println("9 is in " + first.community() + " with strength " + Math.round(first.strength()));
        System.out.println("A level above: " + found.above().isPresent() + ", " + found.parentOf(0).isPresent());
        System.out.println("Modular: " + (found.modularity() > 0) + ", warnings: " + found.warnings());
        System.out.println("As published: " + Communities.detect(links, Settings.PUBLISHED).members().size());
        Thread.currentThread().interrupt();
        System.out.println(failureOf(() -> Communities.detect(links)));
        Thread.interrupted();
    }

    private static Similarity offTheHeap(MemoryBudget budget, Monitor monitor) {
        try (Arena arena = new Arena(budget);
                Workers workers = new Workers(2, monitor)) {
            EdgeList edges = new EdgeList(arena);
            forEachPair((a, b) -> edges.add(a, b, 2.0));
            Graph graph = GraphBuilder.weighted(10, List.of(edges), arena, workers);
            Detection detection = Detector.detect(graph, Settings.DEFAULT, arena, workers);
            Cover cover = detection.cover();
            System.out.println("Strength off the heap: " + Math.round(cover.strength(cover.firstMembership(9))));
            return Similarity.of(cover.toArrays(), GROUPS);
        }
    }

    private static void forEachPair(java.util.function.BiConsumer<Integer, Integer> action) {
        for (int[] group : GROUPS) {
            for (int i = 0; i < group.length; i++) {
                for (int j = 0; j < i; j++) {
                    action.accept(group[j], group[i]);
                }
            }
        }
    }

    private static String failureOf(Runnable call) {
        try {
            call.run();
            return "It did not stop.";
        } catch (CancellationException stopped) {
            return stopped.getMessage();
        }
    }

    private static final class Refusing implements MemoryBudget {
        @Override
        public void reserve(long bytes) {
            throw new CancellationException("The budget refused.");
        }

        @Override
        public void release(long bytes) {}
    }

    private static final class Stopping implements Monitor {
        private volatile boolean begun;

        @Override
        public void check() {
            if (begun) {
                throw new CancellationException("The monitor stopped it.");
            }
        }

        @Override
        public void phase(String name) {
            begun = true;
        }

        @Override
        public void progress(double fraction) {}
    }
}
