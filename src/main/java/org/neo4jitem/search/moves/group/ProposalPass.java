package org.neo4jitem.search.moves.group;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.StoppingRule;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.moves.node.NodeSweeps;
import org.neo4jitem.search.rules.Change;
import org.neo4jitem.search.rules.Rules;

/**
 * Works out proposals in parallel on one state, and applies them best first, so that the result is the same at any
 * concurrency. One whose edges an earlier one may have changed is judged again.
 */
final class ProposalPass {
    private static final int NONE = Change.NONE;
    /** Rivals are mostly near each other, so proposals are ranked within runs of this many, which stay in the cache. */
    private static final int RUN = 4096;

    /** So many proposals are judged again in any case, which takes less time than another pass. */
    private static final int FEW_JUDGEMENTS = 256;

    private final Model model;
    private final NodeSweeps sweeps;
    private final Rules rules;
    private final Arena arena;
    private final Workers workers;

    /** One kind of change. */
    interface Source {
        /** Writes the best proposal for one item to the tools, and returns its worth; it counts only if positive. */
        double propose(int worker, int item, GroupTools tools);

        /** Brings the tools's proposal up to date with the model, and returns its worth. */
        double judgeAgain(GroupTools tools);
    }

    ProposalPass(Model model, NodeSweeps sweeps, Rules rules, Arena arena, Workers workers) {
        this.model = model;
        this.sweeps = sweeps;
        this.rules = rules;
        this.arena = arena;
        this.workers = workers;
    }

    /**
     * Returns the number of proposals that paid at first. Only one thread can judge again, so if they are {@link
     * #areMany many} it puts most of that off, provided that the caller will then {@code repeat} the pass.
     */
    int run(int itemCount, Source source, boolean repeat) {
        try (Arena scratch = arena.child()) {
            // For this pass only, or each thread would keep room for the largest community that it ever met.
            PerWorker<GroupTools> toolsets = new PerWorker<>(workers, () -> GroupTools.of(model, scratch, workers));
            IntLists proposals = ListBuilder.build(itemCount, scratch, workers, (worker, item, out) -> {
                GroupTools tools = toolsets.get(worker);
                double worth = source.propose(worker, item, tools);
                if (pays(worth, tools)) {
                    out.addFloat(worth);
                    tools.proposal().appendTo(out);
                }
            });
            IntVector order = bestFirst(proposals, scratch);
            Bits touchedNodes = new Bits(model.nodes().count(), scratch);
            Bits grown = new Bits(model.communities().limit(), scratch);
            GroupTools tools = toolsets.get(0);
            int judgements = repeat && areMany(order.intSize(), itemCount) ? FEW_JUDGEMENTS : Integer.MAX_VALUE;
            for (int i = 0; i < order.size(); i++) {
                workers.check();
                Proposal proposal = tools.proposal();
                proposal.readFrom(proposals.values(), proposals.start(order.get(i)) + 1, proposals.end(order.get(i)));
                if (!isPossible(proposal, grown)) {
                    continue;
                }
                boolean outdated = isOutdated(proposal, touchedNodes, grown);
                if (!outdated || (judgements-- > 0 && pays(source.judgeAgain(tools), tools))) {
                    apply(proposal, touchedNodes, grown);
                }
            }
            return order.intSize();
        }
    }

    static boolean areMany(int proposals, int itemCount) {
        return proposals > StoppingRule.NEGLIGIBLE * itemCount;
    }

    private IntVector bestFirst(IntLists proposals, Arena arena) {
        IntVector order = new IntVector(arena);
        for (int item = 0; item < proposals.count(); item++) {
            if (proposals.size(item) > 0) {
                order.add(item);
            }
        }
        workers.forTasks((order.intSize() + RUN - 1) / RUN, (worker, run) -> {
            long from = (long) run * RUN;
            // The bits of positive floats are in the order of the floats.
            order.values().sort(from, Math.min(order.size(), from + RUN), (a, b) -> {
                int byWorth = Integer.compare(proposals.first(b), proposals.first(a));
                return byWorth != 0 ? byWorth : Integer.compare(a, b);
            });
        });
        return order;
    }

    private boolean isPossible(Proposal proposal, Bits grown) {
        int ended = proposal.ended();
        return (ended == NONE || !grown.contains(ended))
                && (proposal.host() == NONE || model.communities().size(proposal.host()) > 0);
    }

    private static boolean isOutdated(Proposal proposal, Bits touchedNodes, Bits grown) {
        return (proposal.host() != NONE && grown.contains(proposal.host())) || sharesPair(proposal, touchedNodes);
    }

    private static boolean sharesPair(Proposal proposal, Bits touchedNodes) {
        int touched = 0;
        for (int index = 0; index < proposal.nodeCount(); index++) {
            touched += touchedNodes.bit(proposal.node(index));
        }
        return touched > 1;
    }

    private boolean pays(double worth, GroupTools tools) {
        return worth > 0 && worth > rules.toll(tools.proposal(), model.communities());
    }

    private void apply(Proposal proposal, Bits touchedNodes, Bits grown) {
        proposal.applyTo(model);
        if (proposal.host() != NONE) {
            grown.add(proposal.host());
        }
        for (int index = 0; index < proposal.nodeCount(); index++) {
            touchedNodes.add(proposal.node(index));
            sweeps.noteRegrouped(proposal.node(index));
            if (proposal.ended() == NONE) {
                rules.open(proposal.node(index));
            }
        }
    }
}
