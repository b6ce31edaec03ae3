package org.neo4jitem.search.guidance;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

/**
 * Label spreading, from which a guided search starts. Each group's sources give off the same mass, which walks the
 * graph (as in Poisson learning: Calder, Cook, Thorpe and Slepcev, 2020). Then every node becomes a source of the
 * groups that it got most of, a few times over, which lets groups differ in size. A {@link MeanField} has the last
 * word. All of it works on {@link GroupScores}.
 */
final class Spreading {
    private static final int MOST_STEPS = 16;

    /** A walk's steps times the mean degree are at most this, since a dense graph soon mixes all groups. */
    private static final double MOST_WORK = 128;

    private static final int ROUNDS = 3;
    private static final int MEAN_FIELD_ROUNDS = 6;

    private final Graph graph;
    private final IntLists known;
    private final int groupCount;
    private final Arena arena;
    private final Workers workers;
    private final PerWorker<Slots> tallies;
    private final DoubleArray volumes;
    private final int kept;
    private final int steps;

    /** The {@code known} members stay in their groups. All that it returns lives in the arena. */
    Spreading(Graph graph, IntLists known, int groupCount, Arena arena, Workers workers) {
        this.graph = graph;
        this.known = known;
        this.groupCount = groupCount;
        this.arena = arena;
        this.workers = workers;
        tallies = new PerWorker<>(workers, () -> new Slots(groupCount, arena));
        kept = Math.max(1, Math.min(GroupScores.KEPT, groupCount - 1)); // Small groups are crossed in few steps.
        double width = Math.sqrt((double) graph.nodeCount() / groupCount) / 2;
        steps = (int) Math.max(
                1,
                Math.min(Math.min(MOST_STEPS, width), MOST_WORK * graph.nodeCount() / (2.0 * graph.edgeCount() + 1)));
        volumes = arena.doubles(graph.nodeCount());
        IntStream.range(0, graph.nodeCount()).forEach(node -> volumes.set(node, graph.volume(node)));
    }

    /** For each node its best group, if any reaches it, from the groups that some nodes are known to be in. */
    IntLists fromSources(IntLists sources) {
        try (IntLists arrived = walk(sources, steps)) {
            return best(relearn(sharpened(arrived, (node, group, score) -> score), ROUNDS));
        }
    }

    /** The same from a guess at every node's group. A large graph gets one round, since each takes many passes. */
    IntLists smooth(IntLists guess) {
        return best(relearn(certain(guess), GuidedSearch.isSmall(graph) ? ROUNDS : 1));
    }

    /** The parts after the {@link MeanField} alone has moved their nodes. Some may be gone. */
    Partition settle(Partition parts) {
        IntLists moved =
                best(fitted(certain(parts.members(arena, workers).transpose(graph.nodeCount(), arena, workers))));
        IntArray labels = arena.unclearedInts(graph.nodeCount());
        IntStream.range(0, graph.nodeCount())
                .forEach(node -> labels.set(node, moved.size(node) > 0 ? moved.first(node) : Partition.NONE));
        return Partition.ofLabels(labels, parts.count(), arena);
    }

    /** The scores after some steps. */
    IntLists walk(IntLists sources, int length) {
        DoubleArray masses = arena.doubles(groupCount);
        for (int node = 0; node < sources.count(); node++) {
            for (long at = sources.start(node); at < sources.end(node); at++) {
                masses.add(sources.get(at), Math.sqrt(volumes.get(node)));
            }
        }
        try (IntLists ones = certain(sources);
                IntLists given =
                        mapped(ones, (node, group, one) -> 1 / (Math.sqrt(volumes.get(node)) * masses.get(group)))) {
            return accumulate(given, length);
        }
    }

    private interface Score {
        double of(int node, int group, double before);
    }

    private IntLists certain(IntLists groups) {
        return ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
            for (long at = groups.start(node); at < groups.end(node) && graph.degree(node) > 0; at++) {
                out.add(groups.get(at));
                out.addFloat(1);
            }
        });
    }

    /** Each round spreads the beliefs, over their groups' shares of the graph, and sharpens what arrives. */
    private IntLists relearn(IntLists first, int rounds) {
        IntLists beliefs = first;
        DoubleArray shares = arena.doubles(groupCount);
        int roundSteps = Math.min(steps, MOST_STEPS / 2);
        for (int round = 0; round < rounds && roundSteps > 1; round++) {
            fitShares(beliefs, shares);
            try (IntLists before = beliefs;
                    IntLists lifts =
                            mapped(before, (node, group, belief) -> belief / (roundSteps * shares.get(group)));
                    IntLists around = accumulate(lifts, roundSteps - 1);
                    IntLists arrived = step(around, null)) {
                double mixed = mixed(before, arrived, shares);
                beliefs = sharpened(
                        arrived,
                        (node, group, lift) -> shares.get(group) * (lift + cutOff(arrived, node, shares) - mixed));
            }
        }
        return fitted(beliefs);
    }

    private IntLists fitted(IntLists first) {
        IntLists beliefs = first;
        MeanField field = new MeanField(graph, volumes, known, groupCount, arena, workers);
        for (int round = 0; round < MEAN_FIELD_ROUNDS; round++) {
            beliefs = field.improve(beliefs);
        }
        return beliefs;
    }

    private void fitShares(IntLists beliefs, DoubleArray shares) {
        shares.clear();
        double total = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (long at = beliefs.start(node); at < beliefs.end(node); at += 2) {
                shares.add(beliefs.get(at), volumes.get(node) * beliefs.values().getFloat(at + 1));
                total += volumes.get(node) * beliefs.values().getFloat(at + 1);
            }
        }
        for (int group = 0; group < groupCount; group++) {
            shares.set(group, Math.max(Float.MIN_NORMAL, shares.get(group) / total));
        }
    }

    /** The lift that all groups have at a node, beside their leads. */
    private static double cutOff(IntLists lifts, int node, DoubleArray shares) {
        double rest = 1;
        for (long at = lifts.start(node); at < lifts.end(node); at += 2) {
            rest -= shares.get(lifts.get(at)) * lifts.values().getFloat(at + 1);
        }
        return rest;
    }

    /**
     * How far the walk has mixed the groups, from 0 to 1. A group arrives anywhere with that much of its share, and
     * without an allowance for it the largest group of a dense graph would take all.
     */
    private double mixed(IntLists beliefs, IntLists lifts, DoubleArray shares) {
        double before = 0;
        double after = 0;
        double anyway = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            double rest = cutOff(lifts, node, shares);
            for (long at = beliefs.start(node); at < beliefs.end(node); at += 2) {
                double belief = beliefs.values().getFloat(at + 1);
                double chance = volumes.get(node) * belief * shares.get(beliefs.get(at));
                before += volumes.get(node) * belief * belief;
                after += chance * (rest + GroupScores.of(lifts, node, beliefs.get(at)));
                anyway += chance;
            }
        }
        return before > anyway ? Math.max(0, Math.min(1, (before - after) / (before - anyway))) : 0;
    }

    /** Beliefs that sum to 1, in proportion to the squares of the evidence that is positive. */
    private IntLists sharpened(IntLists scores, Score evidence) {
        return ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
            Slots squares = tallies.get(worker);
            for (long at = scores.start(node); at < scores.end(node); at += 2) {
                double excess = Math.max(
                        0, evidence.of(node, scores.get(at), scores.values().getFloat(at + 1)));
                squares.add(scores.get(at), excess * excess);
            }
            GroupScores.appendShares(squares, 0, out);
        });
    }

    private IntLists mapped(IntLists scores, Score score) {
        return ListBuilder.build(graph.nodeCount(), scores.totalSize(), arena, workers, (worker, node, out) -> {
            for (long at = scores.start(node); at < scores.end(node); at += 2) {
                out.add(scores.get(at));
                out.addFloat(score.of(node, scores.get(at), scores.values().getFloat(at + 1)));
            }
        });
    }

    /** The sources, and all that they give off in this many steps. */
    private IntLists accumulate(IntLists sources, int length) {
        IntLists scores = step(sources, sources);
        for (int step = 1; step < length; step++) {
            try (IntLists before = scores) {
                scores = step(before, sources);
            }
        }
        return scores;
    }

    /** The mean of each node's neighbours' scores, plus its own as a source. */
    private IntLists step(IntLists scores, @Nullable IntLists sources) {
        return ListBuilder.build(graph.nodeCount(), scores.totalSize(), arena, workers, (worker, node, out) -> {
            Slots sums = tallies.get(worker);
            GroupScores.addAround(scores, graph, node, sums);
            if (sources != null) {
                GroupScores.add(sources, node, volumes.get(node), sums);
            }
            GroupScores.appendLeads(sums, kept, volumes.get(node), out);
        });
    }

    private IntLists best(IntLists beliefs) {
        try (beliefs) {
            return ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
                if (beliefs.size(node) > 0) {
                    out.add(beliefs.first(node));
                }
            });
        }
    }
}
