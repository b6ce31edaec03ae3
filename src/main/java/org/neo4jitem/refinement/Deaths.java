package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.model.CommunityTable;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.NodeTable;

/** Proposes for each community the best way to end: alone, or together with the one that it is most tied to. */
final class Deaths implements CommunityMoves.Source {
    private static final int NONE = Region.NONE;
    /**
     * A member that is left with fewer communities will raise its activity to suit them. This is about what that gains,
     * in nats; without it, a false community is upheld by its members having adapted to it.
     */
    private static final double REFIT_GAIN = 0.5;

    private final Model model;
    private final CommunityTable communities;
    private final IntLists members;
    private final IntArray runnersUp;
    private final Verdicts verdicts;
    private final Restraint restraint;

    /** {@code runnersUp} has for each node the community that it would join next. */
    Deaths(Model model, IntLists members, IntArray runnersUp, Verdicts verdicts, Restraint restraint) {
        this.restraint = restraint;
        this.runnersUp = runnersUp;
        this.model = model;
        this.members = members;
        this.verdicts = verdicts;
        verdicts.ensureCommunities(members.count());
        communities = model.communities();
    }

    @Override
    public double propose(int worker, int community, Workbench bench) {
        if (verdicts.holds(community, members.size(community)) || !restraint.mayRethink(members, community)) {
            return 0;
        }
        double gain = bestEnd(community, partner(community, bench.tally()), bench);
        if (gain <= 0 || gain <= restraint.toll(bench.proposal(), communities)) {
            verdicts.foundSound(community, members.size(community), -gain);
        }
        return gain;
    }

    @Override
    public double judgeAgain(Workbench bench) {
        return bestEnd(bench.proposal().ended(), bench.proposal().host(), bench);
    }

    private double bestEnd(int community, int host, Workbench bench) {
        Ending ending = bench.ending();
        ending.evaluate(members, community, host);
        double alone = ending.gain(false) + REFIT_GAIN * ending.relieved(false);
        double worth = Math.max(alone, ending.gain(true) + REFIT_GAIN * ending.relieved(true));
        if (worth > 0) {
            ending.describe(worth > alone, members, bench.proposal());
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
            if (other != community && score > bestScore) {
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
