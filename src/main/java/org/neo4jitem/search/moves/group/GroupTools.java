package org.neo4jitem.search.moves.group;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.PairRates;

/** What one thread needs to work out changes of whole communities. */
public record GroupTools(
        Regrouping regrouping, Dissolution dissolution, Proposal proposal, Slots tally, PairRates rates) {
    static GroupTools of(Model model, Arena arena, Workers workers) {
        PairRates rates = new PairRates(model, arena);
        return new GroupTools(
                new Regrouping(model, rates, arena, workers),
                new Dissolution(model, rates, arena, workers),
                new Proposal(model.layers().count(), arena),
                new Slots(0, arena),
                rates);
    }
}
