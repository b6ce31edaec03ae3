package org.neo4jitem.paper.expansion;

import static org.neo4jitem.paper.seeding.Committees.UNLABELLED;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/** The community of each edge, the communities' sizes, and which edges have changed since those were counted. */
final class Labels {
    private final IntArray labels;
    private final IntArray sizes;
    /** Pairs of an edge and the label that it had before. */
    private final PerWorker<IntVector> changes;

    private boolean isCounted;

    /** Works on the given array; all its labelled edges count as changed. */
    Labels(IntArray labels, int communityCount, Arena arena, Workers workers) {
        this.labels = labels;
        sizes = arena.ints(communityCount);
        changes = new PerWorker<>(workers, () -> new IntVector(arena));
    }

    int communityCount() {
        return (int) sizes.length();
    }

    /** As of the last {@link #takeMoves}. */
    int size(int community) {
        return sizes.get(community);
    }

    int of(int edge) {
        return labels.get(edge);
    }

    /** At most once for an edge between two calls of {@link #takeMoves}. */
    void set(int worker, int edge, int label) {
        if (label != labels.get(edge)) {
            changes.get(worker).add(edge);
            changes.get(worker).add(labels.get(edge));
            labels.set(edge, label);
        }
    }

    /** The edges that were given another label since the last {@link #takeMoves}. */
    long changeCount() {
        return changes.all().stream().mapToLong(IntVector::size).sum() / 2;
    }

    /** For each community, in no fixed order, the edges that have joined it, and as {@code ~edge} those that left. */
    IntLists takeMoves(Arena arena, Workers workers) {
        int count = (int) (isCounted ? changeCount() : labels.length());
        IntLists moves =
                Grouping.group(communityCount(), count, arena, workers, isCounted ? this::addChanges : this::addAll);
        isCounted = true;
        changes.all().forEach(IntVector::clearAndShrink);
        workers.forRanges(communityCount(), (worker, from, to) -> {
            for (int community = from; community < to; community++) {
                for (long at = moves.start(community), end = moves.end(community); at < end; at++) {
                    sizes.add(community, moves.get(at) < 0 ? -1 : 1);
                }
            }
        });
        return moves;
    }

    private void addAll(int from, int to, Grouping moves) {
        for (int edge = from; edge < to; edge++) {
            if (of(edge) != UNLABELLED) {
                moves.add(of(edge), edge);
            }
        }
    }

    private void addChanges(int from, int to, Grouping moves) {
        long before = 0;
        for (IntVector pairs : changes.all()) {
            for (long i = Math.max(0, from - before); i < Math.min(pairs.size() / 2, to - before); i++) {
                int edge = pairs.get(2 * i);
                moves.add(of(edge), edge);
                if (pairs.get(2 * i + 1) != UNLABELLED) {
                    moves.add(pairs.get(2 * i + 1), ~edge);
                }
            }
            before += pairs.size() / 2;
        }
    }
}
