package org.neo4jitem.refinement;

/** A kind of change whose proposals are {@link Regrouping}s. */
interface Regroupings extends CommunityMoves.Source {
    /** The worth of the regrouping that was last evaluated. */
    double worth(Regrouping regrouping);

    @Override
    default double judgeAgain(Workbench bench) {
        Proposal proposal = bench.proposal();
        Regrouping regrouping = bench.regrouping();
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
