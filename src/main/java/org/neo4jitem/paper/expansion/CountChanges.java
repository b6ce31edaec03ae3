package org.neo4jitem.paper.expansion;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * What the last step's new labels change in the {@link TermCounts}. A community's documents share most of their terms,
 * so they are tallied together, a chunk at a time, and only the tallies are sent to the nodes.
 */
final class CountChanges {
    /** A change is two ints: the community, and the amounts. */
    static final int WIDTH = 2;

    // The amounts are the change in documents plus this times the change in edges; a chunk keeps both below half of it.
    private static final int PER_EDGE = 1 << 16;
    private static final int CHUNK = 512;

    private final Documents documents;
    /** For each community the edges that joined it, and as {@code ~edge} those that left. */
    private final IntLists moves;

    private CountChanges(Documents documents, IntLists moves) {
        this.documents = documents;
        this.moves = moves;
    }

    /** For each node its changes, ascending by community. A community may have several. Uses the changed edges up. */
    static IntLists of(Documents documents, Labels labels, Arena arena, Workers workers) {
        int nodeCount = documents.graph().nodeCount();
        try (IntLists chunks = tallies(documents, labels, arena, workers)) {
            return Grouping.group(nodeCount, chunks.count(), arena, workers, (from, to, groups) -> {
                for (long at = chunks.start(from), end = chunks.start(to); at < end; at += 1 + WIDTH) {
                    groups.add(chunks.get(at), chunks.get(at + 1));
                    groups.add(chunks.get(at), chunks.get(at + 2));
                }
            });
        }
    }

    private static IntLists tallies(Documents documents, Labels labels, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            CountChanges changes = new CountChanges(documents, labels.takeMoves(scratch, workers));
            PerWorker<Slots> tallies =
                    new PerWorker<>(workers, () -> new Slots(documents.graph().nodeCount(), scratch));
            int chunkCount = (int) ((changes.moves.totalSize() + CHUNK - 1) / CHUNK);
            return ListBuilder.buildSparingly(chunkCount, arena, workers, (worker, chunk, out) -> {
                workers.check();
                changes.tallyChunk(chunk, tallies.get(worker), out);
            });
        }
    }

    static int documents(int amounts) {
        return (short) amounts;
    }

    static int edges(int amounts) {
        return (amounts - documents(amounts)) / PER_EDGE;
    }

    /** Appends each change with its node before it. */
    private void tallyChunk(int chunk, Slots tally, IntVector out) {
        long at = (long) chunk * CHUNK;
        long end = Math.min(moves.totalSize(), at + CHUNK);
        documents.readAhead(moves.values(), at, end);
        for (int community = moves.listAt(at); at < end; community++) {
            for (long last = Math.min(end, moves.end(community)); at < last; at++) {
                tallyMove(moves.get(at), tally);
            }
            for (int slot = 0; slot < tally.size(); slot++) {
                out.add(tally.key(slot));
                out.add(community);
                out.add(tally.count(slot));
            }
            tally.clear();
        }
    }

    private void tallyMove(int move, Slots tally) {
        Graph graph = documents.graph();
        IntLists common = documents.commonNeighbours();
        int edge = edgeOf(move);
        int sign = move < 0 ? -1 : 1;
        tally.countAt(tally.open(graph.source(edge)), sign * (1 + PER_EDGE));
        tally.countAt(tally.open(graph.target(edge)), sign * (1 + PER_EDGE));
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            tally.countAt(tally.open(common.get(at)), sign);
        }
    }

    private static int edgeOf(int move) {
        return move ^ (move >> 31);
    }
}
