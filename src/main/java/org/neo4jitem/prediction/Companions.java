package org.neo4jitem.prediction;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * How much having one target speaks for having another, given the rest: a ridge regression of each target on the
 * others, as in EASE (Steck 2019), but only between a target and the few that most often come with it. So time and
 * memory are linear in the links: at most 4 off-heap bytes for each arc, and 6 more during the fit.
 */
final class Companions {
    private static final int MOST = 48;
    /** A target gets a companion for every two links beyond these, since a weight needs examples. */
    private static final int LEAST_DEGREE = 8;

    private static final int MAX_PARTS = 4;

    private final Arcs forward;
    /** The regressions are independent, so each thread takes a part of them: the companions with one remainder. */
    private final int parts;
    /** At {@code parts * target + part}, ascending. */
    private final IntLists lists;

    private final FloatArray weights;

    Companions(Arcs forward, Arcs backward, LocalityOrder order, Arena arena, Workers workers) {
        this.forward = forward;
        int mostParts = Math.min(MAX_PARTS, Integer.MAX_VALUE / (forward.nodeCount() + 1));
        parts = Math.min(mostParts, workers.concurrency());
        try (Arena scratch = arena.child()) {
            IntLists whole = choose(backward, scratch, workers);
            lists = ListBuilder.build(parts * whole.count(), arena, workers, (worker, list, out) -> {
                for (long at = whole.start(list / parts), end = whole.end(list / parts); at < end; at++) {
                    if (whole.get(at) % parts == list % parts) {
                        out.add(whole.get(at));
                    }
                }
            });
        }
        weights = RidgeFit.weights(forward, order, lists, parts, arena, workers);
    }

    /** Adds to a channel what a source's targets say of their companions. */
    void spread(int source, Reach reach, int channel) {
        int stride = forward.strideFrom(source);
        for (long arc = forward.first(source), last = forward.end(source); arc < last; arc += stride) {
            long at = lists.start(parts * forward.neighbour(arc));
            long end = lists.start(parts * (forward.neighbour(arc) + 1));
            float[] sums = reach.writing(channel, (int) (end - at));
            for (float amount = stride * forward.weight(arc); at < end; at++) {
                sums[reach.open(lists.get(at))] += amount * weights.get(at);
            }
        }
    }

    /** How much having one target speaks for another. */
    float weight(int had, int other) {
        long at = lists.find(parts * had + other % parts, other);
        return at < 0 ? 0 : weights.get(at);
    }

    private IntLists choose(Arcs backward, Arena arena, Workers workers) {
        PerWorker<Reach> reaches = new PerWorker<>(workers, () -> new Reach(forward.nodeCount(), 1, arena));
        PerWorker<Best> bests = new PerWorker<>(workers, Best::new);
        return ListBuilder.build(forward.nodeCount(), arena, workers, (worker, target, out) -> {
            if (backward.degree(target) > LEAST_DEGREE + 1) {
                appendCompanions(target, backward, reaches.get(worker), bests.get(worker), out);
            }
        });
    }

    /** By the cosine, in which a source counts the less the more targets it has. */
    private void appendCompanions(int target, Arcs backward, Reach reach, Best best, IntVector out) {
        reach.clear();
        int stride = backward.strideFrom(target);
        for (long arc = backward.first(target), end = backward.end(target); arc < end; arc += stride) {
            int source = backward.neighbour(arc);
            reach.spread(
                    forward, source, (float) (backward.weight(arc) / Math.sqrt(forward.degree(source))), 0, target);
        }
        best.start(Math.min(MOST, (backward.degree(target) - LEAST_DEGREE) / 2));
        for (int slot = 1; slot < reach.end(); slot++) {
            float together = reach.sum(0, slot) * reach.sum(0, slot);
            if (best.admits(together) && reach.node(slot) != target) {
                best.offer(reach.node(slot), together / Math.max(1, backward.volume(reach.node(slot))));
            }
        }
        long start = out.size();
        for (int i = best.finish() - 1; i >= 0; i--) {
            out.add(best.item(i));
        }
        out.values().sort(start, out.size());
    }
}
