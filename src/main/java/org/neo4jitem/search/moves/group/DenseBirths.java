package org.neo4jitem.search.moves.group;

import java.util.Arrays;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.collect.Ranks;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.NodeTable;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.model.PairRates;
import org.neo4jitem.search.rules.Change;
import org.neo4jitem.search.rules.Rules;

/**
 * Proposes small, dense groups whose edges are surprising at their present rates. Each node looks among its neighbours
 * that outrank it, so a group is found from its least connected member, and a hub has nothing to search.
 */
final class DenseBirths implements Regroupings {
    /** The neighbours that a node looks among, and itself: one for each bit of a long. */
    private static final int MAX_CANDIDATES = Long.SIZE;
    /** In a dense group two members meet at about this rate or more, so an edge at this rate is no surprise. */
    private static final double DENSE_RATE = 0.5;

    /** Low, since a second membership is dear until many nodes have one. */
    private static final double TRIAL_SHARE = 0.3;

    private final Graph graph;
    private final NodeTable nodes;
    private final Rules rules;

    private final PerWorker<Group> groups;

    DenseBirths(Model model, Rules rules, Workers workers) {
        this.rules = rules;
        graph = model.graph();
        nodes = model.nodes();
        groups = new PerWorker<>(workers, Group::new);
    }

    @Override
    public double worth(Regrouping regrouping) {
        return regrouping.gainWithPrior(TRIAL_SHARE);
    }

    @Override
    public double propose(int worker, int seed, GroupTools tools) {
        if (graph.degree(seed) < Objective.LEAST_SIZE - 1 || !isOpenAround(seed)) {
            return 0;
        }
        Regrouping regrouping = tools.regrouping();
        Region region = regrouping.region();
        addCandidates(seed, region, tools.rates());
        if (region.size() < Objective.LEAST_SIZE) {
            return 0;
        }
        regrouping.begin(Change.NONE);
        long members = groups.get(worker).grow(region);
        if (Long.bitCount(members) < Objective.LEAST_SIZE) {
            return 0;
        }
        for (long rest = members; rest != 0; rest &= rest - 1) {
            regrouping.place(Long.numberOfTrailingZeros(rest), 0);
        }
        regrouping.evaluate(1);
        regrouping.describe(tools.proposal());
        return worth(regrouping);
    }

    /** Whether an edge may have changed among a node and its neighbours. */
    private boolean isOpenAround(int node) {
        int count = rules.isOpen(node) ? 1 : 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); count < 2 && arc < end; arc++) {
            count += rules.isOpen(graph.neighbour(arc)) ? 1 : 0;
        }
        return count == 2;
    }

    /** The neighbours to which a dense group would at least triple the rate. */
    private void addCandidates(int node, Region region, PairRates rates) {
        rates.fromNext(node);
        region.clear();
        region.add(node);
        for (long arc = graph.firstArc(node), end = graph.endArc(node);
                arc < end && region.size() < MAX_CANDIDATES;
                arc++) {
            int neighbour = graph.neighbour(arc);
            if (outranks(neighbour, node) && rates.along(arc) < DENSE_RATE / 2 * graph.weight(arc)) {
                region.add(neighbour);
            }
        }
    }

    /** By volume, which is at hand where the degree is not. The higher number wins a tie. */
    private boolean outranks(int node, int other) {
        return Ranks.of(nodes.volume(node), other) > Ranks.of(nodes.volume(other), node);
    }

    /** Grows a group from member 0 of a region. Sets of members are the bits of a long. */
    private static final class Group {
        private final long[] linked = new long[Long.SIZE];
        private final float[] surprises = new float[Long.SIZE * Long.SIZE];

        long grow(Region region) {
            if (region.edges().count() < region.size()) {
                return 0;
            }
            read(region);
            int second = bestSecond(region.size());
            long members = 1 | 1L << second;
            for (int next = bestNext(members, region.size()); next > 0; next = bestNext(members, region.size())) {
                members |= 1L << next;
            }
            return members;
        }

        private void read(Region region) {
            Arrays.fill(linked, 0, region.size(), 0);
            EdgeRates edges = region.edges();
            for (long edge = 0; edge < edges.count(); edge++) {
                int source = region.source(edge);
                int target = region.target(edge);
                linked[source] |= 1L << target;
                linked[target] |= 1L << source;
                float surprise = (float) Objective.log(1 + DENSE_RATE * edges.weight(edge) / edges.rest(edge));
                surprises[source * Long.SIZE + target] = surprise;
                surprises[target * Long.SIZE + source] = surprise;
            }
        }

        /** The member whose edge to the first is in the most surprising triangles. */
        private int bestSecond(int size) {
            int best = 0;
            double bestScore = 0;
            for (int member = 1; member < size; member++) {
                double score = 0;
                for (long rest = linked[member] & ~1; rest != 0; rest &= rest - 1) {
                    int third = Long.numberOfTrailingZeros(rest);
                    score += surprises[third] * surprises[member * Long.SIZE + third];
                }
                if (score * surprises[member] > bestScore) {
                    bestScore = score * surprises[member];
                    best = member;
                }
            }
            return best;
        }

        /** Of those that are linked to most members the most surprising, less 1 for each missing edge; or 0. */
        private int bestNext(long members, int size) {
            int best = 0;
            double bestScore = 0;
            for (int member = 1; member < size; member++) {
                long ties = linked[member] & members;
                if ((members >>> member & 1) == 0 && 2 * Long.bitCount(ties) > Long.bitCount(members)) {
                    double score = -Long.bitCount(members & ~ties) - DENSE_RATE * Long.bitCount(ties);
                    for (long rest = ties; rest != 0; rest &= rest - 1) {
                        score += surprises[member * Long.SIZE + Long.numberOfTrailingZeros(rest)];
                    }
                    if (score > bestScore) {
                        bestScore = score;
                        best = member;
                    }
                }
            }
            return best;
        }
    }
}
