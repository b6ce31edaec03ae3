package org.neo4jitem.paper.seeding;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/** Chooses the seeds from the candidates, by the {@link MgigSelection}. */
public final class SeedSelection {
    private SeedSelection() {}

    /** The seed edges among ascending candidates, in the order picked. */
    public static IntVector select(Documents documents, IntVector candidates, double th, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntVector seeds = new IntVector(arena);
            new MgigSelection(documents, candidates, scratch, workers).pickAll(candidates, th, seeds, workers);
            return seeds;
        }
    }
}
