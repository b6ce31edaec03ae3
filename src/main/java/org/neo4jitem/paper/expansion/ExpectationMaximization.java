package org.neo4jitem.paper.expansion;

import static org.neo4jitem.paper.seeding.Committees.UNLABELLED;

import java.util.Optional;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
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
    private final Arena arena;
    private final Workers workers;
    private final TermWeights weights;
    private final PerWorker<Scratch> scratch;
    private final Labels labels;
    private TermCounts counts;
    private Classifier classifier;

    /** How a run ended. */
    public record Outcome(int iterations, boolean converged) {}

    /** One thread's room for the E-step. */
    private record Scratch(DocumentScores scores, IntVector edges, IntVector terms) {}

    private ExpectationMaximization(
            Documents documents, IntArray labels, int communityCount, Arena arena, Workers workers) {
        this.documents = documents;
        this.labels = new Labels(labels, communityCount, arena, workers);
        this.arena = arena;
        this.workers = workers;
        scratch = new PerWorker<>(
                workers,
                () -> new Scratch(
                        new DocumentScores(communityCount, arena), new IntVector(arena), new IntVector(arena)));
        counts = TermCounts.empty(documents.graph().nodeCount(), arena);
        recount();
        weights = new TermWeights(documents, arena, workers);
        classifier = new Classifier(counts, this.labels, weights, arena, workers);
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
                graph.readAhead().beforeNode(node, labels);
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
        // Leads only spare later iterations their work.
        Optional<Leads> leads = maxIterations > 1 ? Optional.of(new Leads(documents, arena)) : Optional.empty();
        double previous = 0;
        for (int done = 1; ; done++) {
            if (done == maxIterations) {
                counts.close();
            }
            double changed = (double) relabel(leads);
            boolean converged = changed < FEW_CHANGES * documents.graph().edgeCount()
                    || Math.abs(changed - previous) < STEADY_CHANGES * previous;
            if (converged || done == maxIterations) {
                return new Outcome(done, converged);
            }
            previous = changed;
            workers.monitor().progress((double) done / maxIterations);
            try (Classifier outdated = classifier) {
                recount();
                classifier = new Classifier(counts, labels, weights, arena, workers);
                leads.orElseThrow().measureDrifts(outdated, classifier, workers);
            }
        }
    }

    private void recount() {
        try (TermCounts outdated = counts) {
            counts = outdated.updated(documents, labels, arena, workers);
        }
    }

    /** Returns the number of edges that changed. */
    private long relabel(Optional<Leads> leads) {
        workers.forRanges(documents.graph().edgeCount(), (worker, from, to) -> {
            Scratch own = scratch.get(worker);
            EStep step = new EStep(documents, weights, classifier, own.scores());
            if (leads.isPresent()) {
                leads.get().findOpen(from, to, own.edges());
            } else {
                own.edges().clear();
                IntStream.range(from, to).forEach(own.edges()::add);
            }
            for (int i = 0, count = own.edges().intSize(); i < count; i++) {
                classifier.savings().readAhead(documents, own.edges(), i, own.terms());
                int edge = own.edges().get(i);
                labels.set(worker, edge, step.decide(edge, labels.of(edge)));
                if (leads.isPresent()) {
                    leads.get().set(edge, step.lead());
                }
            }
        });
        return labels.changeCount();
    }
}
