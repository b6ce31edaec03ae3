package org.neo4jitem.prediction;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/** The nodes that may be offered as targets, and the most popular of them. */
final class EligibleTargets {
    private final Relation relation;
    private final Arcs backward;
    private final Bits offered;
    /** For each kind and side, by the falling weight of their links. Empty unless a type or targets were asked for. */
    private final IntLists popular;
    /** For each kind, the nodes that have a predicted link. */
    private final int[] sourceCounts;

    /** @param targets the only ones to offer, or null for all */
    EligibleTargets(
            Relation relation, Arcs forward, Arcs backward, @Nullable IntVector targets, Arena arena, Workers workers) {
        this.relation = relation;
        this.backward = backward;
        Kinds kinds = relation.kinds();
        int nodeCount = relation.graph().realNodeCount();
        offered = new Bits(forward.nodeCount(), arena);
        (targets == null
                        ? IntStream.range(0, nodeCount)
                        : IntStream.range(0, targets.intSize()).map(targets::get))
                .filter(kinds::canBeTarget)
                .forEach(offered::add);
        sourceCounts = new int[kinds.count()];
        IntStream.range(0, nodeCount)
                .filter(node -> forward.degree(node) > 0)
                .forEach(node -> sourceCounts[kinds.of(node)]++);
        int listed = relation.isNamed() || targets != null ? nodeCount : 0;
        popular = Grouping.group(Sides.COUNT * kinds.count(), listed, arena, workers, (from, to, groups) -> {
            for (int node = from; node < to; node++) {
                if (offered.contains(node)) {
                    groups.add(Sides.COUNT * kinds.of(node) + relation.sides().of(node), node);
                }
            }
        });
        workers.forTasks(
                popular.count(),
                (worker, list) ->
                        popular.values().sort(popular.start(list), popular.end(list), this::morePopularFirst));
    }

    boolean contains(int node) {
        return offered.contains(node);
    }

    /** Offers the most popular targets of a source, until {@code count} of each kind were taken. */
    void offerPopular(int source, int count, IntPredicate taker) {
        if (popular.totalSize() == 0) {
            return;
        }
        for (int kind : relation.kinds().targetsOf(source)) {
            for (int list = Sides.COUNT * kind; list < Sides.COUNT * (kind + 1); list++) {
                if (popular.size(list) > 0 && !relation.isOwnSide(source, popular.first(list))) {
                    long at = popular.start(list);
                    for (int wanted = count; at < popular.end(list) && wanted > 0; at++) {
                        wanted -= taker.test(popular.get(at)) ? 1 : 0;
                    }
                }
            }
        }
    }

    /** About the share of the nodes like this source that are linked to a target. Above 0 and at most 1. */
    double popularity(int source, int target) {
        return Math.min(
                1,
                (backward.volume(target) + 0.5) / (sourceCounts[relation.kinds().of(source)] + 1));
    }

    private int morePopularFirst(int node, int other) {
        int order = Float.compare(backward.volume(other), backward.volume(node));
        return order != 0 ? order : Integer.compare(node, other);
    }
}
