package org.neo4jitem.refinement;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.model.CommunityTable;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.NodeTable;
import org.neo4jitem.model.Objective;
import org.neo4jitem.model.PairRates;
import org.neo4jitem.parallel.Workers;

/**
 * Disjoint <em>parts</em> of a {@link Region} become new communities: one in a birth, and several in a split, where the
 * community that the region was ends. The new densities are fitted, and all activities and other densities stay. For
 * one thread.
 */
final class Regrouping {
    private static final int NONE = Region.NONE;
    private static final int EM_STEPS = 2;
    // The fields of a part.
    private static final int SIZE = 0;
    private static final int ACTIVITIES = 1;
    private static final int SQUARES = 2;
    private static final int MEETINGS = 3;
    private static final int DENSITY = 4;
    private static final int RECORD = 5;

    private final Model model;
    private final NodeTable nodes;
    private final Region region;
    private final IntArray partOfMember;
    private final DoubleArray parts;
    private int ended = NONE;
    private int partCount;
    private double likelihoodGain;
    private double priorGain;

    Regrouping(Model model, PairRates rates, Arena arena, Workers workers) {
        this.model = model;
        nodes = model.nodes();
        region = new Region(model, rates, arena, workers);
        partOfMember = arena.unclearedInts(0);
        parts = arena.unclearedDoubles(0);
    }

    /** To be filled before {@link #begin}. */
    Region region() {
        return region;
    }

    /** Names the community that ends, or {@link #NONE}, and leaves all members outside the parts. */
    void begin(int community) {
        ended = community;
        region.readEdges(ended);
        partOfMember.ensureLength(region.size());
        placeAll(NONE);
    }

    void place(int member, int part) {
        partOfMember.set(member, part);
    }

    void placeAll(int part) {
        for (int member = 0; member < region.size(); member++) {
            place(member, part);
        }
    }

    /** Fits the parts, which are numbered below {@code count}, and returns how much the objective would rise. */
    double evaluate(int count) {
        partCount = count;
        parts.ensureLength(at(count, 0));
        for (long field = 0; field < at(count, 0); field++) {
            parts.set(field, 0);
        }
        likelihoodGain = -region.loss();
        priorGain = 0;
        end(ended);
        for (int member = 0; member < region.size(); member++) {
            count(member);
        }
        fitParts();
        return likelihoodGain + priorGain;
    }

    /** The gain of the last {@link #evaluate} with only this share of the prior's part. */
    double gainWithPrior(double share) {
        return likelihoodGain + share * priorGain;
    }

    /** A part's size in the last {@link #evaluate}. */
    int size(int part) {
        return (int) parts.get(at(part, SIZE));
    }

    /** The change of the last {@link #evaluate}. */
    void describe(Proposal proposal) {
        proposal.reset(ended);
        for (int part = 0; part < partCount; part++) {
            proposal.addPart(parts.get(at(part, DENSITY)), parts.get(at(part, ACTIVITIES)));
        }
        for (int member = 0; member < region.size(); member++) {
            if (ended != NONE || partOfMember.get(member) != NONE) {
                proposal.addNode(region.node(member), partOfMember.get(member));
            }
        }
    }

    private void end(int community) {
        if (community != NONE) {
            CommunityTable communities = model.communities();
            likelihoodGain += communities.density(community) * communities.pairs(community);
            priorGain -= model.objective().community(communities.size(community));
        }
    }

    private void count(int member) {
        int node = region.node(member);
        int part = partOfMember.get(member);
        double activity = nodes.activity(node);
        int change = (part == NONE ? 0 : 1) - (ended == NONE ? 0 : 1);
        if (change != 0) {
            int fewer = nodes.size(node) + Math.min(0, change);
            priorGain += change * model.objective().furtherMembership(fewer, activity, nodes.volume(node));
        }
        if (part != NONE) {
            parts.add(at(part, SIZE), 1);
            parts.add(at(part, ACTIVITIES), activity);
            parts.add(at(part, SQUARES), activity * activity);
        }
    }

    private void fitParts() {
        Objective objective = model.objective();
        for (int step = 0; step <= EM_STEPS; step++) {
            for (long edge = 0; edge < region.edgeCount(); edge++) {
                int part = partOf(edge);
                if (part != NONE) {
                    // The first step gives the part all of each edge.
                    double added = region.activities(edge) * parts.get(at(part, DENSITY));
                    double rate = region.rate(edge) + added;
                    double weight = region.weight(edge);
                    parts.add(at(part, MEETINGS), step == 0 ? weight : objective.meetings(weight, rate) * added / rate);
                }
            }
            for (int part = 0; part < partCount; part++) {
                double meetings = parts.get(at(part, MEETINGS));
                parts.set(at(part, DENSITY), NodeTable.positive(meetings > 0 ? meetings / pairs(part) : 0));
                parts.set(at(part, MEETINGS), 0);
            }
        }
        for (long edge = 0; edge < region.edgeCount(); edge++) {
            int part = partOf(edge);
            if (part != NONE) {
                double added = region.activities(edge) * parts.get(at(part, DENSITY));
                likelihoodGain += objective.edge(region.weight(edge), region.rate(edge) + added)
                        - objective.edge(region.weight(edge), region.rate(edge));
            }
        }
        for (int part = 0; part < partCount; part++) {
            likelihoodGain -= parts.get(at(part, DENSITY)) * pairs(part);
            priorGain += objective.community(size(part));
        }
    }

    private int partOf(long edge) {
        int part = partOfMember.get(region.source(edge));
        return part == partOfMember.get(region.target(edge)) ? part : NONE;
    }

    private double pairs(int part) {
        return Objective.pairs(parts.get(at(part, ACTIVITIES)), parts.get(at(part, SQUARES)));
    }

    private static long at(int part, int field) {
        return (long) RECORD * part + field;
    }
}
