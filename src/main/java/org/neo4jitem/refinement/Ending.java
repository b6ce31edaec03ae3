package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.model.CommunityTable;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.NodeTable;
import org.neo4jitem.model.Objective;
import org.neo4jitem.model.PairRates;
import org.neo4jitem.parallel.Workers;

/**
 * What the objective gains when a community ends: alone, or with its members joining a <em>host</em>, whose density is
 * refitted. That costs only the edges of the ending community's members, so a large host can take in any number of
 * fragments. The host's other edges count by their meetings, which if anything understates the gain. For one thread.
 */
final class Ending {
    private static final int NONE = Region.NONE;
    /** For each edge that the host would explain: its weight, its ends' activities multiplied, and its other rate. */
    private static final int RECORD = 3;
    /** Up to this ratio of sizes, listing the host is cheaper than asking each neighbour whether it is in it. */
    private static final int LISTED_RATIO = 32;

    private final Model model;
    private final NodeTable nodes;
    private final CommunityTable communities;
    private final Graph graph;
    private final Workers workers;
    private final PairRates rates;
    private final IntVector edges;
    private final NodeSet inside;
    /** The host's other members. */
    private final NodeSet outside;

    private int community;
    private int host;
    private double gainAlone;
    private double gainWithHost;
    private int relieved;
    private int joiners;
    private double joinersActivities;
    private double joinersSquares;
    /** The weight of the edges between joiners and the host's members. */
    private double crossing;
    /** The host's meetings on the edges that are not listed. */
    private double unlistedMeetings;

    private double hostDensity;

    Ending(Model model, PairRates rates, Arena arena, Workers workers) {
        this.model = model;
        this.rates = rates;
        this.workers = workers;
        nodes = model.nodes();
        communities = model.communities();
        graph = model.graph();
        edges = new IntVector(arena);
        inside = new NodeSet(graph, arena);
        outside = new NodeSet(graph, arena);
    }

    /** The host may be {@link #NONE}. Its list of members may be out of date, which can only hide a gain. */
    void evaluate(IntLists members, int ending, int proposedHost) {
        community = ending;
        host = proposedHost;
        edges.clear();
        gainAlone = meetings(community) - model.objective().community(communities.size(community));
        gainWithHost = gainAlone;
        relieved = 0;
        joiners = 0;
        joinersActivities = 0;
        joinersSquares = 0;
        crossing = 0;
        unlistedMeetings = host == NONE ? 0 : meetings(host);
        inside.setTo(members, community);
        boolean listed = listOutside(members);
        for (int member = 0; member - inside.size() < 0; member++) {
            workers.checkNowAndThen(member);
            int node = inside.node(member);
            rates.from(node);
            rates.ignore(community);
            double sharedWithHost = rates.ignore(host);
            boolean joins = host != NONE && sharedWithHost == 0;
            count(node, joins);
            for (int i = 0, count = inside.findArcsOnce(node); i - count < 0; i++) {
                readInside(inside.arc(i), sharedWithHost);
            }
            if (joins) {
                readCrossings(node, listed);
            }
        }
        if (host == NONE) {
            gainWithHost = Double.NEGATIVE_INFINITY;
        } else {
            fitHost();
        }
    }

    double gain(boolean withHost) {
        return withHost ? gainWithHost : gainAlone;
    }

    /** How many members are left with fewer communities, but not with none. */
    int relieved(boolean withHost) {
        return withHost ? inside.size() - joiners : relieved;
    }

    void describe(boolean withHost, IntLists members, Proposal proposal) {
        proposal.reset(community);
        if (withHost) {
            proposal.setHost(host, hostDensity);
        }
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            proposal.addNode(members.get(at), NONE);
        }
    }

    /** Those that a community is expected to make, which for a fitted density are those that it explains. */
    private double meetings(int any) {
        return communities.density(any) * communities.pairs(any);
    }

    private void count(int node, boolean joins) {
        double activity = nodes.activity(node);
        double leaving = model.objective().furtherMembership(nodes.size(node) - 1, activity, nodes.volume(node));
        gainAlone -= leaving;
        relieved += nodes.size(node) > 1 ? 1 : 0;
        if (joins) {
            joiners++;
            joinersActivities += activity;
            joinersSquares += activity * activity;
        } else {
            gainWithHost -= leaving;
        }
    }

    /** Returns false for a host that is too large to list for this community. */
    private boolean listOutside(IntLists members) {
        outside.clear();
        if (host == NONE || members.size(host) > (long) LISTED_RATIO * inside.size()) {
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

    private void readInside(long arc, double sharedWithHost) {
        Objective objective = model.objective();
        double weight = graph.weight(arc);
        double rest = rates.to(graph.neighbour(arc));
        boolean inHost = sharedWithHost > 0 && nodes.contains(graph.neighbour(arc), host);
        double ofHost = inHost ? rates.activities() * sharedWithHost : 0;
        double rate = rest + ofHost + rates.activities() * communities.density(community);
        double term = objective.edge(weight, rate);
        gainAlone += objective.edge(weight, rest + ofHost) - term;
        if (inHost) {
            unlistedMeetings -= objective.meetings(weight, rate) * ofHost / rate;
        }
        list(weight, rest, term);
    }

    private void readCrossing(long arc) {
        double weight = graph.weight(arc);
        double rate = rates.to(graph.neighbour(arc));
        crossing += weight;
        list(weight, rate, model.objective().edge(weight, rate));
    }

    private void list(double weight, double rest, double presentTerm) {
        gainWithHost -= presentTerm;
        if (host != NONE) {
            edges.addFloat(weight);
            edges.addFloat(NodeTable.positive(rates.activities()));
            edges.addFloat(NodeTable.positive(rest));
        }
    }

    /** Scores a guess at the density, and adds the least that one step of EM gains from there. */
    private void fitHost() {
        Objective objective = model.objective();
        double pairs = communities.pairs(host)
                + joinersActivities * communities.activities(host)
                + Objective.pairs(joinersActivities, joinersSquares);
        double guess = NodeTable.positive((meetings(community) + meetings(host) + crossing) / pairs);
        double unlisted = Math.max(0, unlistedMeetings);
        double meetings = unlisted;
        double terms = unlisted * Math.log(guess / communities.density(host));
        IntArray values = edges.values();
        for (long at = 0; at - edges.size() < 0; at += RECORD) {
            double added = values.getFloat(at + 1) * guess;
            double rate = values.getFloat(at + 2) + added;
            terms += objective.edge(values.getFloat(at), rate);
            meetings += objective.meetings(values.getFloat(at), rate) * added / rate;
        }
        hostDensity = NodeTable.positive(meetings / pairs);
        gainWithHost += terms
                + meetings * Math.log(hostDensity / guess)
                - hostDensity * pairs
                + meetings(host)
                + objective.community(communities.size(host) + joiners)
                - objective.community(communities.size(host));
    }
}
