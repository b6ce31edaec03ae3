package org.neo4jitem.search.moves.group;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.CommunityTable;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.NodeTable;
import org.neo4jitem.search.model.PairRates;
import org.neo4jitem.search.model.Ports;
import org.neo4jitem.search.model.Rate;
import org.neo4jitem.search.rules.Change;

/**
 * What the objective gains when a community ends: alone, or with its members joining a <em>host</em>, whose densities
 * are refitted. That costs only the edges of the ending community's members, so a large host can take in any number of
 * fragments. The host's other edges count by their meetings, which if anything understates the gain. For one thread.
 */
final class Dissolution {
    private static final int NONE = Change.NONE;

    /** The only row of {@link #grown}. */
    private static final int ROW = 0;

    private final Model model;
    private final NodeTable nodes;
    private final CommunityTable communities;
    private final Graph graph;
    private final Workers workers;
    private final PairRates rates;
    private final Ports ports;
    private final int layerCount;

    /** The edges that the host would explain, and that have an end in the ending community. */
    private final EdgeRates edges;

    private final NodeSet inside;

    /** The host's other members. */
    private final NodeSet outside;

    /** The host as it would be. */
    private final CommunityTable grown;

    /** For each layer the meetings that the host would explain. */
    private final DoubleArray meetings;

    /** For each layer the host's meetings on the edges that are not listed. */
    private final double[] unlisted;

    private final double[] guesses;
    private int community;
    private int host;
    private double gainAlone;
    private double gainWithHost;

    Dissolution(Model model, PairRates rates, Arena arena, Workers workers) {
        this.model = model;
        this.rates = rates;
        this.workers = workers;
        nodes = model.nodes();
        communities = model.communities();
        graph = model.graph();
        ports = new Ports(model.layers());
        layerCount = model.layers().count();
        edges = new EdgeRates(model, arena);
        inside = new NodeSet(graph, arena);
        outside = new NodeSet(graph, arena);
        grown = new CommunityTable(model.layers(), 0, arena);
        meetings = arena.doubles(layerCount);
        unlisted = new double[layerCount];
        guesses = new double[layerCount];
    }

    /** The host may be {@link #NONE}. Its list of members may be out of date, which can only hide a gain. */
    void evaluate(IntLists members, int ending, int proposedHost) {
        begin(ending, proposedHost);
        inside.setTo(members, community);
        boolean listed = listOutside(members);
        for (int member = 0; member - inside.size() < 0; member++) {
            workers.checkNowAndThen(member);
            int node = inside.node(member);
            rates.from(node);
            rates.ignore(community);
            boolean inHost = rates.ignore(host);
            boolean joins = host != NONE && !inHost;
            count(node, joins);
            for (int i = 0, count = inside.findArcsOnce(node); i - count < 0; i++) {
                readInside(inside.arc(i), inHost);
            }
            if (joins) {
                readCrossings(node, listed);
            }
        }
        gainWithHost += host == NONE ? Double.NEGATIVE_INFINITY : fitHost();
    }

    double gain(boolean withHost) {
        return withHost ? gainWithHost : gainAlone;
    }

    void describe(boolean withHost, IntLists members, Proposal proposal) {
        proposal.reset(community, withHost ? host : NONE, 0, grown);
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            proposal.addNode(members.get(at), NONE);
        }
    }

    private void begin(int ending, int proposedHost) {
        community = ending;
        host = proposedHost;

        edges.clear();
        gainAlone = communities.meetings(community) - model.prior().community(communities.size(community));
        gainWithHost = gainAlone;
        if (host != NONE) {
            grown.clear();
            grown.addCopy(communities, host);
            for (int layer = 0; layer < layerCount; layer++) {
                unlisted[layer] = communities.meetings(host, layer);
                meetings.set(layer, unlisted[layer] + communities.meetings(community, layer));
            }
        }
    }

    private void count(int node, boolean joins) {
        double leaving = model.prior().further(nodes.size(node) - 1);
        gainAlone -= leaving;

        if (joins) {
            grown.count(ROW, 1, nodes.activity(node), ports.of(node));
        } else {
            gainWithHost -= leaving;
        }
    }

    /** Returns false for a host so large that asking each neighbour whether it is in it is cheaper. */
    private boolean listOutside(IntLists members) {
        outside.clear();
        if (host == NONE || IntArray.isSearchCheaper(members.size(host), inside.size())) {
            return false;
        }
        for (long at = members.start(host), end = members.end(host); at - end < 0; at++) {
            if (!inside.contains(members.get(at))) {
                outside.add(members.get(at));
            }
        }
        return true;
    }

    private void readCrossings(int joiner, boolean listed) {
        if (listed) {
            for (int i = 0, count = outside.findArcs(joiner); i - count < 0; i++) {
                readCrossing(outside.arc(i));
            }
            return;
        }
        for (long arc = graph.firstArc(joiner), end = graph.endArc(joiner); arc - end < 0; arc++) {
            if (nodes.contains(graph.neighbour(arc), host) && !nodes.contains(graph.neighbour(arc), community)) {
                readCrossing(arc);
            }
        }
    }

    private void readInside(long arc, boolean fromHost) {
        double weight = graph.weight(arc);
        int layer = model.layers().of(arc);
        double rest = rates.along(arc);
        double hostDensity =
                fromHost && nodes.contains(graph.neighbour(arc), host) ? communities.density(host, layer) : 0;
        double alone = Rate.of(rest, rates.activities(), hostDensity);
        double rate = Rate.of(alone, rates.activities(), communities.density(community, layer));
        double term = model.rate().edge(weight, rate);
        gainAlone += model.rate().edge(weight, alone) - term;
        if (hostDensity > 0) {
            unlisted[layer] -= model.rate().meetings(weight, rate) * (alone - rest) / rate;
        }
        if (host != NONE) {
            gainWithHost -= term;
            edges.add(arc, rates.activities(), rest);
        }
    }

    private void readCrossing(long arc) {
        double rate = rates.along(arc);
        meetings.add(model.layers().of(arc), graph.weight(arc));
        gainWithHost -= model.rate().edge(graph.weight(arc), rate);
        edges.add(arc, rates.activities(), rate);
    }

    /** Scores a guess at the densities, and adds the least that one step of EM gains from there. */
    private double fitHost() {
        model.densities().fit(grown, ROW, meetings, 0);
        double gain = communities.meetings(host)
                + model.prior().community(grown.size(ROW))
                - model.prior().community(communities.size(host));
        for (int layer = 0; layer < layerCount; layer++) {
            guesses[layer] = grown.density(ROW, layer);
            meetings.set(layer, Math.max(0, unlisted[layer]));
            gain += meetings.get(layer) * Math.log(guesses[layer] / communities.density(host, layer));
        }
        for (long edge = 0; edge < edges.count(); edge++) {
            int layer = edges.layer(edge);
            gain += edges.term(edge, guesses[layer]);
            meetings.add(layer, edges.meetings(edge, guesses[layer]));
        }
        model.densities().fit(grown, ROW, meetings, 0);
        for (int layer = 0; layer < layerCount; layer++) {
            gain += meetings.get(layer) * Math.log(grown.density(ROW, layer) / guesses[layer]);
        }
        return gain - grown.meetings(ROW);
    }
}
