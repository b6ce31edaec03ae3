package org.neo4jitem.refinement;

import org.neo4jitem.collect.Slots;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.PairRates;
import org.neo4jitem.parallel.Workers;

/** What one thread needs to work out changes of whole communities. */
record Workbench(Regrouping regrouping, Ending ending, Proposal proposal, Slots tally, PairRates rates) {
    static Workbench of(Model model, Arena arena, Workers workers) {
        PairRates rates = new PairRates(model, arena);
        return new Workbench(
                new Regrouping(model, rates, arena, workers),
                new Ending(model, rates, arena, workers),
                new Proposal(arena),
                new Slots(0, arena),
                rates);
    }
}
