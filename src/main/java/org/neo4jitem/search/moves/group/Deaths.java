package org.neo4jitem.search.moves.group;

import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.search.model.CommunityTable;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.NodeTable;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Change;
import org.neo4jitem.search.rules.Rules;

/** Proposes for each community the best way to end: alone, or together with the one that it is most tied to. */
final class Deaths implements ProposalPass.Source {
    private static final int NONE = Change.NONE;

    private final Model model;
    private final CommunityTable communities;
    private final IntLists members;
    private final IntArray runnersUp;
    private final Verdicts verdicts;
    private final Rules rules;

    /** {@code runnersUp} has for each node the community that it would join next. */
    Deaths(Model model, IntLists members, IntArray runnersUp, Verdicts verdicts, Rules rules) {
        this.rules = rules;
        this.runnersUp = runnersUp;
        this.model = model;
        this.members = members;
        this.verdicts = verdicts;
        verdicts.ensureCommunities(members.count());
        communities = model.communities();
    }

    @Override
    public double propose(int worker, int community, GroupTools tools) {
        if (!verdicts.isDue(community, members, rules)) {
            return 0;
        }
        double gain = bestEnd(community, partner(community, tools.tally()), tools);
        if (gain <= 0 || gain <= rules.toll(tools.proposal(), communities)) {
            verdicts.foundSound(community, members.size(community), -gain);
        }
        return gain;
    }

    @Override
    public double judgeAgain(GroupTools tools) {
        return bestEnd(tools.proposal().ended(), tools.proposal().host(), tools);
    }

    private double bestEnd(int community, int host, GroupTools tools) {
        Dissolution dissolution = tools.dissolution();
        dissolution.evaluate(members, community, host);
        double alone = dissolution.gain(false);
        double worth = Math.max(alone, dissolution.gain(true));
        if (worth > 0) {
            dissolution.describe(worth > alone, members, tools.proposal());
        }
        return worth;
    }

    /** The community that most members are in or would join next, for the size of the two together, or none. */
    private int partner(int community, Slots votes) {
        votes.ensureKeys(communities.limit());
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            vote(members.get(at), votes);
        }
        int best = NONE;
        double bestScore = 0;
        for (int slot = 0; slot < votes.size(); slot++) {
            int other = votes.key(slot);
            double size = (double) communities.size(community) + communities.size(other);
            double score = votes.sum(slot) / size;
            if (other != community && communities.size(other) >= Objective.LEAST_SIZE && score > bestScore) {
                best = other;
                bestScore = score;
            }
        }
        votes.clear();
        return best;
    }

    private void vote(int node, Slots votes) {
        NodeTable nodes = model.nodes();
        for (long at = nodes.start(node), end = at + nodes.size(node); at < end; at++) {
            votes.add(nodes.community(at), 1);
        }
        int runnerUp = runnersUp.get(node);
        if (runnerUp != NONE && communities.size(runnerUp) > 0) {
            votes.add(runnerUp, 1);
        }
    }
}
