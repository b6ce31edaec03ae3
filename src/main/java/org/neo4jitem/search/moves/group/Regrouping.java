package org.neo4jitem.search.moves.group;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.CommunityTable;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.NodeTable;
import org.neo4jitem.search.model.PairRates;
import org.neo4jitem.search.model.Ports;
import org.neo4jitem.search.rules.Change;

/**
 * Disjoint <em>parts</em> of a {@link Region} become new communities: one in a birth, and several in a split, where the
 * community that the region was ends. The new densities are fitted, and all activities and other densities stay. For
 * one thread.
 */
final class Regrouping {
    private static final int NONE = Change.NONE;

    private final Model model;
    private final NodeTable nodes;
    private final Region region;
    private final EdgeRates edges;
    private final int layerCount;
    private final Ports ports;
    private final IntArray partOfMember;
    private final CommunityTable parts;
    private final DoubleArray meetings;
    private int ended = NONE;
    private double loss;
    private double likelihoodGain;
    private double priorGain;

    Regrouping(Model model, PairRates rates, Arena arena, Workers workers) {
        this.model = model;
        nodes = model.nodes();
        layerCount = model.layers().count();
        ports = new Ports(model.layers());
        region = new Region(model, rates, arena, workers);
        edges = region.edges();
        partOfMember = arena.unclearedInts(0);
        parts = new CommunityTable(model.layers(), 0, arena);
        meetings = arena.doubles(0);
    }

    /** To be filled before {@link #begin}. */
    Region region() {
        return region;
    }

    /** Names the community that ends, or {@link #NONE}, and leaves all members outside the parts. */
    void begin(int community) {
        ended = community;
        loss = region.readEdges(ended);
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
        parts.clear();
        for (int part = 0; part < count; part++) {
            parts.create();
        }
        likelihoodGain = -loss;
        priorGain = 0;
        if (ended != NONE) {
            likelihoodGain += model.communities().meetings(ended);
            priorGain -= model.prior().community(model.communities().size(ended));
        }
        for (int member = 0; member < region.size(); member++) {
            count(member);
        }
        fitParts(true);
        fitParts(false);
        scoreParts();
        return likelihoodGain + priorGain;
    }

    /** The gain of the last {@link #evaluate} with only this share of the prior's part. */
    double gainWithPrior(double share) {
        return likelihoodGain + share * priorGain;
    }

    /** What the edges between the parts of a split would gain from a density of their own, as a district gives them. */
    double gainAsDistrict() {
        double gain = 0;
        for (int layer = 0; layer < layerCount; layer++) {
            double pairs = model.communities().pairs(ended, layer);
            for (int part = 0; part < parts.limit(); part++) {
                pairs -= parts.pairs(part, layer);
            }
            gain += pairs > 0 ? gainBetween(layer, pairs) : 0;
        }
        return Math.max(0, gain);
    }

    /** Two steps of EM, from the density that the edges had in the community that ends. */
    private double gainBetween(int layer, double pairs) {
        double density = meetingsBetween(
                        layer, meetingsBetween(layer, model.communities().density(ended, layer)) / pairs)
                / pairs;
        double gain = -density * pairs;
        for (long edge = 0; edge < edges.count(); edge++) {
            gain += isBetween(edge, layer) ? edges.term(edge, density) - edges.term(edge, 0) : 0;
        }
        return gain;
    }

    private double meetingsBetween(int layer, double density) {
        double sum = 0;
        for (long edge = 0; edge < edges.count(); edge++) {
            sum += isBetween(edge, layer) ? edges.meetings(edge, density) : 0;
        }
        return sum;
    }

    private boolean isBetween(long edge, int layer) {
        return edges.layer(edge) == layer && partOf(edge) == NONE;
    }

    /** A part's size in the last {@link #evaluate}. */
    int size(int part) {
        return parts.size(part);
    }

    /** The change of the last {@link #evaluate}. */
    void describe(Proposal proposal) {
        proposal.reset(ended, NONE, parts.limit(), parts);
        for (int member = 0; member < region.size(); member++) {
            if (ended != NONE || partOfMember.get(member) != NONE) {
                proposal.addNode(region.node(member), partOfMember.get(member));
            }
        }
    }

    private void count(int member) {
        int node = region.node(member);
        int part = partOfMember.get(member);
        int change = (part == NONE ? 0 : 1) - (ended == NONE ? 0 : 1);
        if (change != 0) {
            int fewer = nodes.size(node) + Math.min(0, change);
            priorGain += change * model.prior().further(fewer);
        }
        if (part != NONE) {
            parts.count(part, 1, nodes.activity(node), ports.of(node));
        }
    }

    /** A step of EM. The first gives a part all of each of its edges. */
    private void fitParts(boolean first) {
        long count = (long) parts.limit() * layerCount;
        meetings.ensureLength(count);
        for (long at = 0; at < count; at++) {
            meetings.set(at, 0);
        }
        for (long edge = 0; edge < edges.count(); edge++) {
            int part = partOf(edge);
            if (part != NONE) {
                int layer = edges.layer(edge);
                meetings.add(
                        (long) part * layerCount + layer,
                        first ? edges.weight(edge) : edges.meetings(edge, parts.density(part, layer)));
            }
        }
        for (int part = 0; part < parts.limit(); part++) {
            model.densities().fit(parts, part, meetings, (long) part * layerCount);
        }
    }

    private void scoreParts() {
        for (long edge = 0; edge < edges.count(); edge++) {
            int part = partOf(edge);
            if (part != NONE) {
                likelihoodGain += edges.term(edge, parts.density(part, edges.layer(edge))) - edges.term(edge, 0);
            }
        }
        for (int part = 0; part < parts.limit(); part++) {
            likelihoodGain -= parts.meetings(part);
            priorGain += model.prior().community(size(part));
        }
    }

    private int partOf(long edge) {
        int part = partOfMember.get(region.source(edge));
        return part == partOfMember.get(region.target(edge)) ? part : NONE;
    }
}
