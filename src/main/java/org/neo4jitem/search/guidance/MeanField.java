package org.neo4jitem.search.guidance;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.model.Rate;

/**
 * Improves the beliefs of a {@link Spreading} by the {@link Rate}'s likelihood, for nodes in one community each: every
 * community has a density, and the background another. Beliefs that stay soft get past much at which moves would stop.
 */
final class MeanField {
    /** A belief below this share of a node's best is dropped, which keeps most lists at one entry. */
    private static final double FAINT = 0.01;

    private final Graph graph;
    private final DoubleArray volumes;
    private final IntLists known;
    private final Arena arena;
    private final Workers workers;
    private final PerWorker<Slots> tallies;
    private final DoubleArray groupVolumes;
    private final DoubleArray sizes;
    private final DoubleArray inside;
    private final DoubleArray densities;
    private double background;

    MeanField(Graph graph, DoubleArray volumes, IntLists known, int groupCount, Arena arena, Workers workers) {
        this.graph = graph;
        this.volumes = volumes;
        this.known = known;
        this.arena = arena;
        this.workers = workers;
        tallies = new PerWorker<>(workers, () -> new Slots(groupCount, arena));
        groupVolumes = arena.doubles(groupCount);
        sizes = arena.doubles(groupCount);
        inside = arena.doubles(groupCount);
        densities = arena.doubles(groupCount);
    }

    /** Goes half of the way to the beliefs that the neighbours' imply, or both sides of a graph would swap theirs. */
    IntLists improve(IntLists beliefs) {
        try (beliefs;
                IntLists ties = ListBuilder.build(
                        graph.nodeCount(), beliefs.totalSize(), arena, workers, (worker, node, out) -> {
                            Slots sums = tallies.get(worker);
                            GroupScores.addAround(beliefs, graph, node, sums);
                            Network.appendLinks(sums, out);
                        })) {
            fit(beliefs, ties);
            return ListBuilder.build(graph.nodeCount(), beliefs.totalSize(), arena, workers, (worker, node, out) -> {
                Slots sums = tallies.get(worker);
                for (long at = known.start(node); at < known.end(node); at++) {
                    sums.add(known.get(at), 1);
                }
                if (sums.size() == 0) {
                    addImplied(ties, node, sums);
                    GroupScores.add(beliefs, node, 1, sums);
                }
                GroupScores.appendShares(sums, FAINT, out);
            });
        }
    }

    private void addImplied(IntLists ties, int node, Slots sums) {
        double best = Double.NEGATIVE_INFINITY;
        for (long at = ties.start(node); at < ties.end(node); at += 2) {
            best = Math.max(best, logOdds(ties, at, node));
        }
        double total = 0;
        for (long at = ties.start(node); at < ties.end(node); at += 2) {
            double lag = logOdds(ties, at, node) - best;
            if (lag > Math.log(FAINT)) {
                total += sums.sum(sums.add(ties.get(at), Math.exp(lag)));
            }
        }
        for (int slot = 0; slot < sums.size(); slot++) {
            sums.addAt(slot, sums.sum(slot) / total - sums.sum(slot));
        }
    }

    private double logOdds(IntLists ties, long at, int node) {
        int group = ties.get(at);
        double byChance = background * volumes.get(node) * groupVolumes.get(group);
        return Rate.rescaling(densities.get(group) / background, GroupScores.value(ties, at), byChance)
                + Objective.log(1 + sizes.get(group));
    }

    private void fit(IntLists beliefs, IntLists ties) {
        groupVolumes.clear();
        sizes.clear();
        inside.clear();
        double total = 0;
        double outside = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (long at = beliefs.start(node); at < beliefs.end(node); at += 2) {
                double belief = GroupScores.value(beliefs, at);
                double own = belief * GroupScores.of(ties, node, beliefs.get(at));
                groupVolumes.add(beliefs.get(at), belief * volumes.get(node));
                sizes.add(beliefs.get(at), belief);
                inside.add(beliefs.get(at), own);
                total += belief * volumes.get(node);
                outside += belief * volumes.get(node) - own;
            }
        }
        double pairs = total * total;
        for (int group = 0; group < sizes.length(); group++) {
            pairs -= groupVolumes.get(group) * groupVolumes.get(group);
        }
        // One edge more of each kind keeps every rate above 0.
        background = (Math.max(0, outside) + 1) / (Math.max(0, pairs) + total + 1);
        for (int group = 0; group < sizes.length(); group++) {
            double volume = groupVolumes.get(group);
            densities.set(group, Math.max(background, (inside.get(group) + 1) / (volume * volume + total + 1)));
        }
    }
}
