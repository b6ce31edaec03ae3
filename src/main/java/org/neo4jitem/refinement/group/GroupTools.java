package org.neo4jitem.refinement.group;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.PairRates;
import org.neo4jitem.parallel.Workers;

/** What one thread needs to work out changes of whole communities. */
@Internal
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
