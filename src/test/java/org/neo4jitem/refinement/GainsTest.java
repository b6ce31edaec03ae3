package org.neo4jitem.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.model.Choice;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.ModelDraft;
import org.neo4jitem.model.ModelFit;
import org.neo4jitem.model.Objective;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** What each kind of move claims to gain is what the {@link PlainObjective} gains when it is made. */
class GainsTest {
    private static final int NODES = 48;
    private static final int GROUPS = 8;
    private static final int SEEDS = 12;
    private static final int FITTING_STEPS = 200;
    private static final int NONE = Region.NONE;
    /** The fast code reads logarithms from tables. Gains here are several nats or more. */
    private static final double TOLERANCE = 0.02;

    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(1, Monitor.NONE);

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    @Test
    void aNodeMove() {
        int moves = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = model(seed);
            NodeMove move = new NodeMove(model, Restraint.NONE, arena);
            for (int node = 0; node < NODES; node++) {
                move.draft().begin(0, NODES);
                if (move.decide(node)) {
                    assign(model, move.draft(), node, move.staying());
                    double before = PlainObjective.of(model);
                    assign(model, move.draft(), node, move.moving());
                    assertThat(PlainObjective.of(model) - before)
                            .isCloseTo(move.gain(), within(TOLERANCE))
                            .isPositive();
                    moves++;
                }
            }
        }
        assertThat(moves).isGreaterThan(10 * SEEDS);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"birth,-1,1", "split,3,2", "split in three,0,3"})
    void aRegrouping(String kind, int ended, int parts) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = model(seed);
            SplittableRandom random = new SplittableRandom(seed);
            Workbench bench = Workbench.of(model, arena, workers);
            Regrouping regrouping = bench.regrouping();
            if (ended == NONE) {
                random.ints(0, NODES).distinct().limit(12).forEach(regrouping.region()::add);
            } else {
                regrouping.region().addAll(model.members(arena, workers), ended);
            }
            regrouping.begin(ended);
            for (int member = 0; member < regrouping.region().size(); member++) {
                regrouping.place(member, member < parts ? member : random.nextInt(-1, parts));
            }
            double claimed = regrouping.evaluate(parts);
            regrouping.describe(bench.proposal());
            assertThat(realGain(model, bench.proposal())).as(kind).isCloseTo(claimed, within(TOLERANCE));
        }
    }

    @Test
    void anEndAlone() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = model(seed);
            IntLists members = model.members(arena, workers);
            Workbench bench = Workbench.of(model, arena, workers);
            bench.ending().evaluate(members, seed % GROUPS, (seed + 1) % GROUPS);
            bench.ending().describe(false, members, bench.proposal());
            assertThat(realGain(model, bench.proposal()))
                    .isCloseTo(bench.ending().gain(false), within(TOLERANCE));
        }
    }

    /** The host's own edges count by a bound, which holds where the densities are fitted. */
    @ParameterizedTest(name = "into the group {0} further on")
    @ValueSource(ints = {1, 4})
    void anEndWithAHostGainsNoLessAndLittleMore(int step) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = model(seed);
            for (int i = 0; i < FITTING_STEPS; i++) {
                ModelFit.step(model, arena, workers);
            }
            IntLists members = model.members(arena, workers);
            Workbench bench = Workbench.of(model, arena, workers);
            int host = (seed + step) % GROUPS;
            double hostMeetings = model.communities().meetings(host) / 2;
            bench.ending().evaluate(members, seed % GROUPS, host);
            bench.ending().describe(true, members, bench.proposal());
            assertThat(realGain(model, bench.proposal()) - bench.ending().gain(true))
                    .isBetween(-TOLERANCE, hostMeetings / 2);
        }
    }

    private void assign(Model model, ModelDraft draft, int node, Choice choice) {
        IntVector changes = new IntVector(arena);
        draft.begin(0, NODES);
        draft.assign(node, choice, changes);
        draft.end(changes);
        ModelDraft.apply(model, changes.values(), 0, changes.size());
    }

    private static double realGain(Model model, Proposal proposal) {
        double before = PlainObjective.of(model);
        proposal.applyTo(model);
        return PlainObjective.of(model) - before;
    }

    /** Planted groups in pairs, weighted for odd seeds, with a fit to a cover that has most of them right. */
    private Model model(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        EdgeList edges = new EdgeList(arena);
        for (int node = 0; node < NODES; node++) {
            for (int other = 0; other < node; other++) {
                double chance = node % GROUPS == other % GROUPS ? 0.8 : node % 4 == other % 4 ? 0.4 : 0.03;
                if (other == node - 1 || random.nextDouble() < chance) {
                    edges.add(node, other, seed % 2 == 0 ? 1 : random.nextDouble(1, 4));
                }
            }
        }
        Graph graph = GraphBuilder.weighted(NODES, List.of(edges), arena, workers);
        IntLists cover = ListBuilder.build(
                NODES,
                arena,
                workers,
                (worker, node, out) -> IntStream.range(0, GROUPS)
                        .filter(group -> random.nextDouble() < (group == node % GROUPS ? 0.85 : 0.12))
                        .forEach(out::add));
        Model model = ModelFit.of(graph, cover, GROUPS, arena, workers);
        model.fitDistricts(workers);
        model.fitObjective(new Objective.Terms(random.nextDouble(0.5, 3), seed % 3), 0.3, 0.6);
        return model;
    }
}
