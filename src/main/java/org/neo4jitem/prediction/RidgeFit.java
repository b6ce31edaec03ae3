package org.neo4jitem.prediction;

import java.util.function.IntConsumer;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/**
 * Fits the weights of {@link Companions} by conjugate gradients, all regressions of one part at once. There is one for
 * each companion, on the targets that list it. A step is one pass through the sources.
 */
final class RidgeFit {
    /** Each weight is drawn to 0 as by this many sources that have its target and nothing else. */
    private static final float RIDGE = 50;
    /** Few suffice: popularity is the one direction that is slow to fit, and the first step takes it. */
    private static final int STEPS = 3;

    private final Problem problem;
    private final Arcs forward;
    private final IntLists lists;
    private final int part;
    private final Workers workers;
    /** For each companion, what the source in hand has or is expected to have of it. */
    private final FloatArray amounts;
    /** For each companion, the squared length of its regression's residual. */
    private final FloatArray errors;

    private final FloatArray sums;

    /** What the parts share. The arrays stand as the lists do, so no two parts touch one element. */
    private record Problem(
            Arcs forward,
            LocalityOrder order,
            IntLists lists,
            int parts,
            FloatArray weights,
            FloatArray residuals,
            FloatArray directions,
            FloatArray products) {}

    @FunctionalInterface
    private interface EntryTask {
        void run(long at, int companion);
    }

    private RidgeFit(Problem problem, int part, Arena arena, Workers workers) {
        this.problem = problem;
        this.part = part;
        this.workers = workers;
        forward = problem.forward();
        lists = problem.lists();
        amounts = arena.floats(forward.nodeCount());
        errors = arena.floats(forward.nodeCount());
        sums = arena.floats(forward.nodeCount());
    }

    /** A weight for each element of the lists, which stand at {@code parts * target + companion % parts}. */
    static FloatArray weights(
            Arcs forward, LocalityOrder order, IntLists lists, int parts, Arena arena, Workers workers) {
        long size = lists.totalSize();
        try (Arena scratch = arena.child()) {
            Problem problem = new Problem(
                    forward,
                    order,
                    lists,
                    parts,
                    arena.floats(size),
                    scratch.floats(size),
                    scratch.floats(size),
                    scratch.floats(size));
            workers.forTasks(
                    size == 0 ? 0 : parts, (worker, part) -> new RidgeFit(problem, part, scratch, workers).run());
            return problem.weights();
        }
    }

    private void run() {
        forSources(source -> {
            mark(source, 1);
            collect(source, problem.residuals());
            mark(source, 0);
        });
        for (int step = 0; step < STEPS; step++) {
            turn();
            forSources(source -> {
                expect(source);
                collect(source, problem.products());
                forget(source);
            });
            advance();
        }
    }

    private void turn() {
        FloatArray residuals = problem.residuals();
        FloatArray directions = problem.directions();
        sums.clear();
        forEntries((at, companion) -> add(sums, companion, residuals.get(at) * residuals.get(at)));
        forEntries((at, companion) -> {
            float kept = ratio(sums.get(companion), errors.get(companion));
            directions.set(at, residuals.get(at) + kept * directions.get(at));
            problem.products().set(at, RIDGE * directions.get(at));
        });
        for (int companion = part; companion < forward.nodeCount(); companion += problem.parts()) {
            errors.set(companion, sums.get(companion));
        }
    }

    private void advance() {
        FloatArray directions = problem.directions();
        FloatArray products = problem.products();
        sums.clear();
        forEntries((at, companion) -> add(sums, companion, directions.get(at) * products.get(at)));
        forEntries((at, companion) -> {
            float length = ratio(errors.get(companion), sums.get(companion));
            add(problem.weights(), at, length * directions.get(at));
            add(problem.residuals(), at, -length * products.get(at));
        });
    }

    private void mark(int source, float amount) {
        for (long arc = forward.first(source), last = forward.end(source); arc < last; arc++) {
            amounts.set(forward.neighbour(arc), amount * forward.weight(arc));
        }
    }

    // The three loops below are most of the time, so they are spelled out.
    private void expect(int source) {
        FloatArray directions = problem.directions();
        for (long arc = forward.first(source), last = forward.end(source); arc < last; arc++) {
            float weight = forward.weight(arc);
            for (long at = lists.start(list(arc)), end = lists.end(list(arc)); at < end; at++) {
                add(amounts, lists.get(at), weight * directions.get(at));
            }
        }
    }

    private void collect(int source, FloatArray totals) {
        for (long arc = forward.first(source), last = forward.end(source); arc < last; arc++) {
            float weight = forward.weight(arc);
            for (long at = lists.start(list(arc)), end = lists.end(list(arc)); at < end; at++) {
                add(totals, at, weight * amounts.get(lists.get(at)));
            }
        }
    }

    private void forget(int source) {
        for (long arc = forward.first(source), last = forward.end(source); arc < last; arc++) {
            for (long at = lists.start(list(arc)), end = lists.end(list(arc)); at < end; at++) {
                amounts.set(lists.get(at), 0);
            }
        }
    }

    private int list(long arc) {
        return problem.parts() * forward.neighbour(arc) + part;
    }

    private void forSources(IntConsumer task) {
        for (int place = 0; place < problem.order().size(); place++) {
            workers.checkNowAndThen(place);
            task.accept(problem.order().node(place));
        }
    }

    private void forEntries(EntryTask task) {
        for (int target = 0; target < forward.nodeCount(); target++) {
            workers.checkNowAndThen(target);
            int list = problem.parts() * target + part;
            for (long at = lists.start(list), end = lists.end(list); at < end; at++) {
                task.run(at, lists.get(at));
            }
        }
    }

    private static void add(FloatArray totals, long at, float amount) {
        totals.set(at, totals.get(at) + amount);
    }

    private static float ratio(float above, float below) {
        return below < Float.MIN_NORMAL ? 0 : above / below;
    }
}
