package org.neo4jitem.paper.expansion;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntSets;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * The paper's SMC: each seed grows on its own, and a community is dropped when it shares three quarters of the smaller
 * of itself and an earlier one. A seed costs the volume of its community, so this is not near-linear around hubs.
 */
public final class ConductanceExpansion {
    private static final double NEAR_DUPLICATE = 0.75;
    private static final int MAX_BATCH = 1024;

    private final IntSets kept;
    private final IntArray sizes;
    private final Slots shared;

    private ConductanceExpansion(int nodeCount, int seedCount, Arena arena) {
        kept = new IntSets(nodeCount, arena);
        sizes = arena.ints(seedCount);
        shared = new Slots(seedCount, arena);
    }

    /** For each node its communities, ascending, each numbered as its seed. */
    public static IntLists run(Documents documents, IntVector seeds, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            int seedCount = seeds.intSize();
            ConductanceExpansion cover =
                    new ConductanceExpansion(documents.graph().nodeCount(), seedCount, scratch);
            PerWorker<GreedyGrowth> growers =
                    new PerWorker<>(workers, () -> new GreedyGrowth(documents, scratch, workers::check));
            // Batches start small, so that a community that swallows the graph spares the seeds inside it.
            for (int done = 0; done < seedCount; done += batchSize(done, seedCount)) {
                int first = done;
                try (IntLists grown =
                        ListBuilder.build(batchSize(done, seedCount), scratch, workers, (worker, i, out) -> {
                            if (!cover.encloses(documents, seeds.get(first + i))) {
                                growers.get(worker).grow(seeds.get(first + i), out);
                            }
                        })) {
                    for (int i = 0; i < grown.count(); i++) {
                        if (!cover.encloses(documents, seeds.get(first + i))) {
                            cover.keepIfNew(grown, i, first + i);
                        }
                    }
                }
                workers.monitor().progress((double) done / seedCount);
            }
            return cover.kept.toLists(arena, workers);
        }
    }

    private static int batchSize(int done, int seedCount) {
        return Math.min(seedCount - done, Math.min(MAX_BATCH, done + 1));
    }

    /** Whether a seed lies wholly inside a kept community, which makes it a near-duplicate from the start. */
    private boolean encloses(Documents documents, int seed) {
        int end = documents.term(seed, 0);
        for (long at = kept.start(end); at < kept.end(end); at++) {
            int inside = 0;
            while (inside < documents.size(seed) && kept.contains(documents.term(seed, inside), kept.get(at))) {
                inside++;
            }
            if (inside == documents.size(seed)) {
                return true;
            }
        }
        return false;
    }

    private void keepIfNew(IntLists grown, int index, int community) {
        shared.clear();
        for (long member = grown.start(index); member < grown.end(index); member++) {
            kept.tally(grown.get(member), 1, shared);
        }
        for (int slot = 0; slot < shared.size(); slot++) {
            if (shared.sum(slot) >= NEAR_DUPLICATE * Math.min(grown.size(index), sizes.get(shared.key(slot)))) {
                return;
            }
        }
        sizes.set(community, grown.size(index));
        for (long member = grown.start(index); member < grown.end(index); member++) {
            kept.add(grown.get(member), community);
        }
    }
}
