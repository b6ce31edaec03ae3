package org.neo4jitem.analysis;

import org.neo4jitem.graph.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.portrait.Naming;
import org.neo4jitem.portrait.Portraits;
import org.neo4jitem.result.Particulars;

/** The particulars of an analysis, worked out as a write asks for them. */
record StoredParticulars(Analysis analysis, Arena arena, Workers workers) implements Particulars {
    @Override
    public Naming naming(int level) {
        return new Portraits(
                graph(), analysis.detection().hierarchy().cover(level).members(), arena, workers);
    }

    /** The stored strengths come from the non-members' communities as they were found, and these from a guess. */
    @Override
    public boolean defersToStored() {
        return analysis.start() == Analysis.Start.UP_TO_DATE && graph().hasNonMembers();
    }

    private PropertyGraph graph() {
        return analysis.projection().properties();
    }
}
