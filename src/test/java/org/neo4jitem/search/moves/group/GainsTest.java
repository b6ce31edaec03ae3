package org.neo4jitem.search.moves.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.neo4jitem.search.model.SampleModel.GROUPS;
import static org.neo4jitem.search.model.SampleModel.NODES;

import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Choice;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelDraft;
import org.neo4jitem.search.model.ModelFit;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.model.PlainObjective;
import org.neo4jitem.search.model.SampleModel;
import org.neo4jitem.search.moves.node.NodeMove;
import org.neo4jitem.search.rules.Change;
import org.neo4jitem.search.rules.Rules;

/** What each kind of move claims to gain is what the {@link PlainObjective} gains when it is made. */
class GainsTest {
    private static final int SEEDS = 12;
    private static final int FITTING_STEPS = 200;
    private static final int NONE = Change.NONE;

    /** The fast code reads logarithms from tables. Gains here are several nats or more. */
    private static final double TOLERANCE = 0.02;

    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(1, Monitor.NONE);
    private Model model;
    private PlainObjective plain;

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    @Test
    void aNodeMove() {
        int moves = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            begin(seed);
            NodeMove move = new NodeMove(model, Rules.NONE, arena);
            for (int node = 0; node < NODES; node++) {
                move.draft().begin(0, NODES);
                if (move.decide(node)) {
                    assign(move.draft(), node, move.staying());
                    double before = plain.whole();
                    double claimedBefore = Objective.of(model, arena, workers);
                    assign(move.draft(), node, move.moving());
                    assertThat(plain.whole() - before)
                            .isCloseTo(move.gain(), within(TOLERANCE))
                            .isCloseTo(Objective.of(model, arena, workers) - claimedBefore, within(TOLERANCE))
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
            begin(seed);
            SplittableRandom random = new SplittableRandom(seed);
            GroupTools tools = GroupTools.of(model, arena, workers);
            Regrouping regrouping = tools.regrouping();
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
            regrouping.describe(tools.proposal());
            assertThat(realGain(tools.proposal())).as(kind).isCloseTo(claimed, within(TOLERANCE));
        }
    }

    @Test
    void anEndAlone() {
        for (int seed = 0; seed < SEEDS; seed++) {
            begin(seed);
            IntLists members = model.members(arena, workers);
            GroupTools tools = GroupTools.of(model, arena, workers);
            tools.dissolution().evaluate(members, seed % GROUPS, (seed + 1) % GROUPS);
            tools.dissolution().describe(false, members, tools.proposal());
            assertThat(realGain(tools.proposal())).isCloseTo(tools.dissolution().gain(false), within(TOLERANCE));
        }
    }

    /** A merger claims less than it gains, by exactly the {@link TangentGap}. */
    @ParameterizedTest(name = "into the group {0} further on")
    @ValueSource(ints = {1, 4})
    void anEndWithAHost(int step) {
        for (int seed = 0; seed < SEEDS; seed++) {
            begin(seed);
            for (int i = 0; i < FITTING_STEPS; i++) {
                ModelFit.step(model, arena, workers);
            }
            IntLists members = model.members(arena, workers);
            GroupTools tools = GroupTools.of(model, arena, workers);
            int host = (seed + step) % GROUPS;
            tools.dissolution().evaluate(members, seed % GROUPS, host);
            tools.dissolution().describe(true, members, tools.proposal());
            TangentGap tangents = new TangentGap(model, plain, seed % GROUPS, host, arena);
            double real = realGain(tools.proposal());
            double gap = tangents.afterTheMerger();

            assertThat(tools.dissolution().gain(true)).isCloseTo(real - gap, within(TOLERANCE));
            if (model.layers().isSingle()) {
                assertThat(gap).isGreaterThan(-TOLERANCE);
            }
        }
    }

    private void begin(int seed) {
        model = SampleModel.of(seed, arena, workers);
        plain = new PlainObjective(model, new SplittableRandom(seed).nextDouble(0.5, 3), seed % 4 > 1);
    }

    private void assign(ModelDraft draft, int node, Choice choice) {
        IntVector changes = new IntVector(arena);
        draft.begin(0, NODES);
        draft.assign(node, choice, changes);
        ModelDraft.apply(model, changes.values(), 0, changes.size());
    }

    private double realGain(Proposal proposal) {
        double before = plain.withoutActivities();
        proposal.applyTo(model);
        return plain.withoutActivities() - before;
    }
}
