package org.neo4jitem.search.moves.node;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.IntPredicate;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Schedule;
import org.neo4jitem.search.clustering.Tile;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelDraft;
import org.neo4jitem.search.rules.Rules;

/** Moves nodes to their best communities. A node decides again only when it, or a neighbour, has changed. */
public final class NodeSweeps {
    /**
     * A node is woken by only about this many of its neighbours: one of many matters little, and it is dear to decide.
     */
    private static final double NOTICED_NEIGHBOURS = 2;

    private final Model model;
    private final Graph graph;
    private final Schedule schedule;
    private final PerWorker<NodeMove> moves;
    private final IntArray runnersUp;
    private final Bits regrouped;
    private boolean anyRegrouped;

    public NodeSweeps(Model model, Rules rules, Arena arena, Workers workers) {
        this.model = model;
        graph = model.graph();
        schedule = new Schedule(graph.nodeCount(), graph::firstArc, arena, workers);
        runnersUp = arena.unclearedInts(graph.nodeCount()).fill(-1);
        regrouped = new Bits(graph.nodeCount(), arena);
        moves = new PerWorker<>(workers, () -> new NodeMove(model, rules, arena));
    }

    /** For each node the best community that it would not join when it last decided, or -1. */
    public IntArray runnersUp() {
        return runnersUp;
    }

    public void wakeAll(IntPredicate due) {
        schedule.wakeAll(node -> graph.degree(node) > 0 && due.test(node));
    }

    /** The next sweep will wake this node, and neighbours of it. */
    public void noteRegrouped(int node) {
        regrouped.add(node);
        anyRegrouped = true;
    }

    /** Sweeps once, and returns the number of nodes that moved. */
    public int sweep() {
        if (anyRegrouped) {
            schedule.wakeAll(node -> regrouped.contains(node) || noticesRegrouping(node));
            regrouped.clear();
            anyRegrouped = false;
        }
        return schedule.sweep(this::decide, (changes, from, to) -> ModelDraft.apply(model, changes, from, to));
    }

    private int decide(int worker, Tile tile, IntVector changes) {
        NodeMove move = moves.get(worker);
        ModelDraft draft = move.draft();
        draft.begin(tile.from(), tile.to());
        int moved = 0;
        for (int node = tile.nextAwake(tile.from()); node != Tile.END; node = tile.nextAwake(node + 1)) {
            if (move.decide(node)) {
                draft.assign(node, move.moving(), changes);
                wakeWithNeighbours(node, tile);
                moved++;
            }
            runnersUp.set(node, move.runnerUp());
        }

        return moved;
    }

    private void wakeWithNeighbours(int node, Tile tile) {
        tile.wake(node);
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc - end < 0; arc++) {
            if (notices(graph.neighbour(arc), graph.weight(arc), node)) {
                tile.wake(graph.neighbour(arc));
            }
        }
    }

    private boolean noticesRegrouping(int node) {
        double weight = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc - end < 0; arc++) {
            weight += regrouped.bit(graph.neighbour(arc)) * graph.weight(arc);
        }
        return notices(node, weight, model.communities().limit());
    }

    /** Whether a node notices a change behind this much of its weight. That is drawn anew for each cause. */
    private boolean notices(int node, double weight, int cause) {
        double draw = (HashCommon.mix(31 * cause + node) >>> 8) * 0x1p-24;
        return draw * model.nodes().volume(node) < NOTICED_NEIGHBOURS * weight;
    }
}
