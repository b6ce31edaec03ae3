package org.neo4jitem.search.moves.group;

/**
 * A kind of change whose proposals are {@link Regrouping}s. A newborn is impure, and its members have yet to leave the
 * communities that stood in for it. So it is born on trial, for a share of its cost, and judged in full once the nodes
 * have moved.
 */
interface Regroupings extends ProposalPass.Source {

    /** The worth of the regrouping that was last evaluated. */
    double worth(Regrouping regrouping);

    @Override
    default double judgeAgain(GroupTools tools) {
        Proposal proposal = tools.proposal();
        Regrouping regrouping = tools.regrouping();
        regrouping.region().clear();
        for (int index = 0; index < proposal.nodeCount(); index++) {
            regrouping.region().add(proposal.node(index));
        }
        regrouping.begin(proposal.ended());
        for (int index = 0; index < proposal.nodeCount(); index++) {
            regrouping.place(index, proposal.part(index));
        }
        regrouping.evaluate(proposal.partCount());
        regrouping.describe(proposal);
        return worth(regrouping);
    }
}
