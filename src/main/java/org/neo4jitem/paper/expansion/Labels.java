package org.neo4jitem.paper.expansion;

import static org.neo4jitem.paper.seeding.Committees.UNLABELLED;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/** The community of each edge, the communities' sizes, and which edges changed in the last step. */
final class Labels {
    private final IntArray labels;
    private final IntArray earlier;
    private final IntArray sizes;
    private final PerWorker<IntVector> changedByWorker;
    private final IntVector changed;

    /** Works on the given array; all its labelled edges count as changed. */
    Labels(IntArray labels, int communityCount, Arena arena, Workers workers) {
        this.labels = labels;
        earlier = arena.unclearedInts(labels.length());
        sizes = arena.ints(communityCount);
        changedByWorker = new PerWorker<>(workers, () -> new IntVector(arena));
        changed = new IntVector(arena);
        workers.forRanges((int) labels.length(), (worker, from, to) -> {
            for (int edge = from; edge < to; edge++) {
                int label = labels.get(edge);
                labels.set(edge, UNLABELLED);
                set(worker, edge, label);
            }
        });
        endStep();
    }

    int communityCount() {
        return (int) sizes.length();
    }

    int size(int community) {
        return sizes.get(community);
    }

    int of(int edge) {
        return labels.get(edge);
    }

    /** The label that a changed edge had before. */
    int before(int edge) {
        return earlier.get(edge);
    }

    /** In no fixed order. */
    IntVector changedEdges() {
        return changed;
    }

    /** At most once for an edge in a step. */
    void set(int worker, int edge, int label) {
        if (label != labels.get(edge)) {
            earlier.set(edge, labels.get(edge));
            labels.set(edge, label);
            changedByWorker.get(worker).add(edge);
        }
    }

    /** Brings the sizes and the changed edges up to date. */
    void endStep() {
        changed.clear();
        for (IntVector edges : changedByWorker.all()) {
            for (long i = 0; i < edges.size(); i++) {
                int edge = edges.get(i);
                changed.add(edge);
                sizes.add(labels.get(edge), 1);
                if (earlier.get(edge) != UNLABELLED) {
                    sizes.add(earlier.get(edge), -1);
                }
            }
            edges.clearAndShrink();
        }
    }
}
