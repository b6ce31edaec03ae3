package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.neo4j.store.Tree.ALL_LEVELS;
import static org.neo4jitem.store.WriteAs.LABELS;
import static org.neo4jitem.store.WriteAs.PROPERTY;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.portrait.Captioner;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.result.LevelRange;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.Origin;
import org.neo4jitem.store.result.StoredState;

/** What a warm start reads from a stored result, and what it leaves unwritten. */
class WarmStartTest {
    private static final Tree THREE =
            new Tree(new int[][] {range(0, 3), range(2, 5), range(5, 8)}, new int[] {1, 1, 0}, new int[] {0, 0});
    private static final String READ = "[[0, 1, 2], [2, 3, 4], [5, 6, 7]]";
    private static final Tree OTHER = new Tree(new int[][] {range(0, 4), range(4, 10)});

    private final Club club = new Club(10);

    @ParameterizedTest
    @EnumSource
    void everyFormIsReadWhateverFormIsAskedFor(WriteAs form) {
        assertThat(read(as(form))).isEqualTo("nothing");
        THREE.store(club, as(form));

        for (WriteAs asked : WriteAs.values()) {
            assertThat(read(as(asked))).isEqualTo(READ + " up to date");
        }
        assertThat(read(as(form), new Origin(8, 0, node -> 0, true))).isEqualTo(READ);

        Set<String> before = club.snapshot();
        assertThat(THREE.store(club, as(form), 0, true)).isEqualTo(WriteOutcome.NOTHING);
        assertThat(club.snapshot()).isEqualTo(before);

        club.projected = 6;
        assertThat(read(as(form))).isEqualTo("[[0, 1, 2], [2, 3, 4], [5]]");
    }

    @Test
    void parentsAreReadAsFarAsTheirNodesExist() {
        THREE.store(club, ALL_LEVELS);
        assertThat(read(ALL_LEVELS)).isEqualTo(READ + "[1, 1, 0][0, 0] up to date");

        club.run("MATCH (c {communityId: 3}) DETACH DELETE c");
        assertThat(read(ALL_LEVELS)).isEqualTo(READ + "[0, 0, -1][0]");
    }

    @Test
    void usersEditsAreTakenAsTheyAre() {
        THREE.store(club, ALL_LEVELS);
        club.run("""
                MATCH (:Person {id: 0})-[gone:MEMBER_OF]->(c), (one:Person {id: 1}),
                      (new:Person {id: 9}), (top {level: 2})
                DELETE gone
                CREATE (one)-[:MEMBER_OF {strength: 1.0}]->(c), (new)-[:MEMBER_OF {strength: 1.0}]->(c),
                       (new)-[:MEMBER_OF {strength: 1.0}]->(top)""");

        assertThat(read(ALL_LEVELS))
                .startsWith("[[1, 2, 9], [2, 3, 4], [5, 6, 7]]")
                .doesNotContain("up to date");
    }

    @Test
    void membershipsThatStayOnlyForUsersNotesAreNotContinued() {
        THREE.store(club, as(RELATIONSHIPS));
        club.run("MATCH ()-[m:MEMBER_OF]->() SET m.note = 1");
        new Tree(new int[][] {range(0, 2), range(2, 5)}).store(club, as(RELATIONSHIPS));

        assertThat(read(as(RELATIONSHIPS))).isEqualTo("[[0, 1], [2, 3, 4]] up to date");
    }

    @ParameterizedTest
    @EnumSource
    void higherLevelCannotBeContinued(WriteAs form) {
        THREE.store(club, as(form), 1, false);

        assertThatThrownBy(() -> read(as(form))).hasMessageContainingAll("'club'", "level: 1", "Remove warmStart");
    }

    @Test
    void unfinishedWriteIsContinuedOnlyIfItWasAWarmStarts() {
        for (boolean warm : new boolean[] {false, true}) {
            THREE.store(club, as(LABELS));
            club.failAfter(1);
            assertThatThrownBy(() -> OTHER.store(club, as(LABELS), 0, warm)).hasMessage("The disk is full");
            club.given = club.database;

            assertThat(read(as(LABELS))).isEqualTo(warm ? READ + " with a warning" : "nothing");
        }
    }

    @Test
    void strengthIsRewrittenOnlyBeyondTheMargin() {
        String query = "MATCH ()-[m:MEMBER_OF]->(c) WITH m, c ORDER BY c.communityId RETURN collect(m.strength)";
        storeOnePerson(RELATIONSHIPS, false, 0.5, 0.5);

        storeOnePerson(RELATIONSHIPS, true, 0.58, 0.38);
        assertThat(club.value(query)).isEqualTo(List.of(0.5, 0.38));

        storeOnePerson(RELATIONSHIPS, false, 0.58, 0.38);
        assertThat(club.value(query)).isEqualTo(List.of(0.58, 0.38));
    }

    @Test
    void listIsReorderedOnlyBeyondTheMarginAndStaysThePlugins() {
        String query = "MATCH (p:Person {id: 0}) RETURN p.communityIds";
        storeOnePerson(PROPERTY, false, 0.6, 0.4);

        storeOnePerson(PROPERTY, true, 0.46, 0.54);
        assertThat(club.value(query)).isEqualTo(List.of(0L, 1L));

        storeOnePerson(PROPERTY, true, 0.4, 0.6);
        assertThat(club.value(query)).isEqualTo(List.of(1L, 0L));
    }

    /** Each call has another configuration, so that the run node and the ledger are written. */
    private void storeOnePerson(WriteAs form, boolean warm, double... strengths) {
        club.projected = 1;
        club.committed(transaction -> club.open(transaction, as(form), (store, ids, arena, workers) -> {
            Optional<WarmStart> start = Optional.of(
                            WarmStart.read(new Caller(club.given, transaction), as(form), ids, arena, workers))
                    .filter(any -> warm);
            Cover cover = Cover.of(new int[][] {{0, 1}}, new double[][] {strengths}, arena, workers);
            return store.write(
                    new NewResult(
                            ids,
                            LevelRange.flat(cover),
                            0,
                            level -> Captioner.byScore(cover, member -> 1),
                            Optional.of(Tree.ORIGIN),
                            warm,
                            Arrays.toString(strengths),
                            Arrays.toString(strengths)::equals),
                    start);
        }));
    }

    private String read(WriteSettings settings) {
        return read(settings, Tree.ORIGIN);
    }

    private String read(WriteSettings settings, Origin origin) {
        return club.committed(transaction -> club.open(
                transaction,
                settings,
                (store, ids, arena, workers) -> Optional.of(
                                WarmStart.read(new Caller(club.given, transaction), settings, ids, arena, workers)
                                        .state())
                        .filter(StoredState::isContinuable)
                        .flatMap(start -> start.earlier(ids, origin, false, arena, workers)
                                .map(earlier -> {
                                    IntLists members =
                                            earlier.memberships().transpose(earlier.communityCount(), arena, workers);
                                    return text(earlier, members)
                                            + (start.warnings().isEmpty() ? "" : " with a warning");
                                }))
                        .orElse("nothing")));
    }

    private static String text(EarlierResult earlier, IntLists members) {
        StringBuilder text = new StringBuilder(Arrays.deepToString(
                IntStream.range(0, members.count()).mapToObj(members::toArray).toArray()));
        earlier.parents()
                .forEach(level -> text.append(IntStream.range(0, (int) level.length())
                        .mapToObj(level::get)
                        .toList()));
        return text + (earlier.upToDate() ? " up to date" : "");
    }
}
