package org.neo4jitem.expansion;

import static org.neo4jitem.seeding.Committees.UNLABELLED;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * The paper's expansion: fits a classifier to the labelled edges, lets all edges decide against it, and repeats. An
 * iteration is near-linear in the size of the documents, and the result is the same at any concurrency.
 */
public final class ExpectationMaximization {
    private static final double FEW_CHANGES = 0.001;
    private static final double STEADY_CHANGES = 0.05;

    private final Documents documents;
    private final Graph graph;
    private final int communityCount;
    private final Arena arena;
    private final Workers workers;
    private final TermWeights weights;
    private final PerWorker<Slots> slots;
    private final IntArray labels;
    /** The labels that {@link #counts} reflect. */
    private final IntArray counted;

    private final IntArray sizes;
    private TermCounts counts;

    /** How a run ended. */
    public record Outcome(int iterations, boolean converged) {}

    private ExpectationMaximization(
            Documents documents, IntArray labels, int communityCount, Arena arena, Workers workers) {
        this.documents = documents;
        graph = documents.graph();
        this.labels = labels;
        this.communityCount = communityCount;
        this.arena = arena;
        this.workers = workers;
        weights = new TermWeights(documents, arena, workers);
        slots = new PerWorker<>(workers, () -> new Slots(communityCount, arena));
        counted = arena.ints(graph.edgeCount()).fill(UNLABELLED);
        sizes = arena.ints(communityCount);
        counts = TermCounts.empty(graph.nodeCount(), arena);
    }

    /** Grows the committees' labels in place. */
    public static Outcome run(
            Documents documents, IntArray labels, int communityCount, int maxIterations, Arena arena, Workers workers) {
        if (communityCount == 0) {
            return new Outcome(0, true);
        }
        try (Arena scratch = arena.child()) {
            return new ExpectationMaximization(documents, labels, communityCount, scratch, workers)
                    .iterate(maxIterations);
        }
    }

    /** For each node, the communities of its edges, ascending. */
    public static IntLists memberships(Graph graph, IntArray labels, int communityCount, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            PerWorker<Slots> seen = new PerWorker<>(workers, () -> new Slots(communityCount, scratch));
            return ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
                Slots communities = seen.get(worker);
                long start = out.size();
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    int label = labels.get(graph.edge(arc));
                    if (label != UNLABELLED && communities.find(label) < 0) {
                        communities.open(label);
                        out.add(label);
                    }
                }
                out.values().sort(start, out.size());
                communities.clear();
            });
        }
    }

    private Outcome iterate(int maxIterations) {
        double previous = 0;
        for (int done = 0; done < maxIterations; done++) {
            recount();
            double changed = relabel();
            if (changed < FEW_CHANGES * graph.edgeCount() || Math.abs(changed - previous) < STEADY_CHANGES * previous) {
                return new Outcome(done + 1, true);
            }
            previous = changed;
            workers.monitor().progress((done + 1.0) / maxIterations);
        }
        return new Outcome(maxIterations, false);
    }

    private void recount() {
        try (TermCounts outdated = counts) {
            counts = outdated.updated(documents, counted, labels, communityCount, arena, workers);
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int before = counted.get(edge);
            int after = labels.get(edge);
            if (before != after) {
                counted.set(edge, after);
                sizes.add(after, 1);
                if (before != UNLABELLED) {
                    sizes.add(before, -1);
                }
            }
        }
    }

    private double relabel() {
        try (Arena scratch = arena.child()) {
            Classifier classifier = new Classifier(counts, graph.nodeCount(), sizes, weights, scratch, workers);
            return workers.sum(graph.edgeCount(), (worker, from, to) -> {
                EdgeDecision decision = new EdgeDecision(documents, weights, classifier, slots.get(worker));
                int changed = 0;
                for (int edge = from; edge < to; edge++) {
                    int label = decision.decide(edge, labels.get(edge));
                    changed += label == labels.get(edge) ? 0 : 1;
                    labels.set(edge, label);
                }
                return changed;
            });
        }
    }
}
