package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.neo4j.store.Club.setOf;
import static org.neo4jitem.neo4j.store.Tree.ALL_LEVELS;
import static org.neo4jitem.store.WriteAs.PROPERTY;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.neo4jitem.store.WriteAs;

/** All that holds for a stored result holds for its levels. */
class HierarchyTest {
    private static final int[][] FIVE = {range(0, 5), range(4, 9), range(9, 12), range(12, 17), range(17, 22)};
    private static final Tree BEFORE = new Tree(FIVE, new int[] {0, 0, 0, 1, 1}, new int[] {0, 0});
    /** In another order: the third has another parent, the last is gone and one is new. */
    private static final Tree AFTER = new Tree(
            new int[][] {range(12, 17), range(21, 24), range(9, 12), range(4, 9), range(0, 5)},
            new int[] {0, 0, 0, 1, 1},
            new int[] {0, 0});

    private static final String STORED_BEFORE =
            "0:0(5)>5 0:1(5)>5 0:2(3)>5 0:3(5)>6 0:4(5)>6 1:5(12)>7 1:6(10)>7 2:7(22)";
    private static final String STORED_AFTER =
            "0:0(5)>5 0:1(5)>5 0:2(3)>6 0:3(5)>6 0:8(3)>6 1:5(9)>7 1:6(11)>7 2:7(20)";

    private final Club club = new Club(24);

    @Test
    void levelsAreLinkedAndMembersAttachToTheLowest() {
        WriteOutcome outcome = BEFORE.store(club, ALL_LEVELS);

        assertThat(stored()).isEqualTo(STORED_BEFORE);
        assertThat(club.read(ALL_LEVELS)).containsOnlyKeys(0L, 1L, 2L, 3L, 4L);
        assertThat(counts(outcome)).containsExactly(8L, 0L, 0L);

        Set<String> before = club.snapshot();
        assertThat(BEFORE.store(club, ALL_LEVELS)).isEqualTo(WriteOutcome.NOTHING);
        assertThat(club.snapshot()).isEqualTo(before);
    }

    @Test
    void rerunKeepsIdsAndLinksAndDatesOnlyWhatHasOtherMembers() {
        BEFORE.store(club, ALL_LEVELS);
        String link = "MATCH ({communityId: 0})-[link:PART_OF]->() RETURN elementId(link)";
        Object linkId = club.value(link);

        WriteOutcome outcome = AFTER.store(club, ALL_LEVELS);

        assertThat(stored()).isEqualTo(STORED_AFTER);
        assertThat(club.value(link)).isEqualTo(linkId);
        assertThat(counts(outcome)).containsExactly(1L, 3L, 1L);
        assertThat(club.value("""
                MATCH (run:ItemRun), (c:Community {updatedAt: run.updatedAt}) WITH c ORDER BY c.communityId
                RETURN collect(c.communityId)""")).isEqualTo(List.of(5L, 6L, 7L, 8L));
    }

    @Test
    void turningItOnAndOffLeavesTheLowestLevelAlone() {
        BEFORE.store(club, as(RELATIONSHIPS));
        assertThat(counts(BEFORE.store(club, ALL_LEVELS))).containsExactly(3L, 0L, 0L);
        assertThat(stored()).isEqualTo(STORED_BEFORE);

        WriteOutcome outcome = BEFORE.store(club, as(RELATIONSHIPS));

        assertThat(counts(outcome)).containsExactly(0L, 0L, 3L);
        assertThat(outcome.report().warnings()).isEmpty();
        assertThat(stored()).isEqualTo("0:0(5) 0:1(5) 0:2(3) 0:3(5) 0:4(5)");
    }

    @Test
    void membersMoveUpAndDownWithTheLowestStoredLevel() {
        BEFORE.store(club, ALL_LEVELS);

        assertThat(counts(BEFORE.store(club, ALL_LEVELS, 1, false))).containsExactly(0L, 0L, 5L);
        assertThat(stored()).isEqualTo("1:5(12)>7 1:6(10)>7 2:7(22)");
        assertThat(club.read(ALL_LEVELS)).isEqualTo(Map.of(5L, setOf(range(0, 12)), 6L, setOf(range(12, 22))));

        assertThat(counts(BEFORE.store(club, ALL_LEVELS))).containsExactly(5L, 0L, 0L);
        assertThat(club.read(ALL_LEVELS)).containsOnlyKeys(8L, 9L, 10L, 11L, 12L);
    }

    @ParameterizedTest
    @EnumSource
    void anyFormStoresAHigherLevelAndKeepsItsIdsWhenItsNumberChanges(WriteAs form) {
        BEFORE.store(club, as(form), 1, false);
        Map<Long, Set<Integer>> stored = club.read(as(form));
        assertThat(stored.values()).containsExactly(setOf(range(0, 12)), setOf(range(12, 22)));

        new Tree(FIVE, range(0, 5), new int[] {1, 1, 1, 0, 0}).store(club, as(form), 2, false);

        assertThat(club.read(as(form))).isEqualTo(stored);
    }

    @Test
    void anotherTypeMovesTheLinksAndADeletedOneComesBack() {
        BEFORE.store(club, Tree.allLevels("IN `it`"));
        BEFORE.store(club, ALL_LEVELS);
        club.run("MATCH ({communityId: 5})-[link:PART_OF]->() DELETE link");

        assertThat(counts(BEFORE.store(club, ALL_LEVELS))).containsOnly(0L);
        assertThat(stored()).isEqualTo(STORED_BEFORE);
        assertThat(club.value("RETURN COUNT { (:Community)-->() }")).isEqualTo(7L);
    }

    @Test
    void usersLinksAndNotesStay() {
        BEFORE.store(club, ALL_LEVELS);
        club.run("""
                MATCH (a {communityId: 0}), (b {communityId: 1}), ({communityId: 2})-[link:PART_OF]->(parent)
                CREATE (a)-[:PART_OF]->(b) SET link.checked = true, parent.summary = 'mine'""");

        assertThat(AFTER.store(club, ALL_LEVELS).report().warnings())
                .singleElement()
                .asString()
                .contains("no longer parents");
        assertThat(stored()).contains("0:0(5)>1>5", "0:2(3)>5>6");
        BEFORE.store(club, ALL_LEVELS);
        assertThat(stored()).contains("0:2(3)>5 ");

        assertThat(club.clear("club").communitiesKept()).isEqualTo(4);
        assertThat(stored()).isEqualTo("-:0(0)>1 -:1(0) -:2(0)>5 -:5(0)");
        assertThat(club.value("MATCH (c {communityId: 5}) RETURN properties(c)"))
                .isEqualTo(Map.of("itemRun", "club", "communityId", 5L, "size", 0L, "summary", "mine"));
    }

    @Test
    void clearAndAnotherFormRemoveEveryLevelEvenWithoutTheRunNode() {
        Set<String> untouched = club.snapshot();
        BEFORE.store(club, ALL_LEVELS);
        BEFORE.store(club, as(PROPERTY));
        assertThat(stored()).isEmpty();

        BEFORE.store(club, ALL_LEVELS);
        club.run("MATCH (run:ItemRun) DELETE run");
        assertThat(club.clear("club").communitiesDeleted()).isEqualTo(8);
        assertThat(club.snapshot()).isEqualTo(untouched);
    }

    @Test
    void rerunOrClearRepairsAFailureAtEveryCommit() {
        Set<String> untouched = club.snapshot();
        int commits = 1;
        for (; startAndFail(commits); commits++) {
            AFTER.store(club, ALL_LEVELS);
            assertThat(stored()).isEqualTo(STORED_AFTER);
            assertThat(club.value("""
                    MATCH (old {communityId: 0}), (c:Community) WHERE c.updatedAt > old.updatedAt
                    WITH c ORDER BY c.communityId RETURN collect(c.communityId)""")).isEqualTo(List.of(5L, 6L, 7L, 8L));
            club.clear("club");

            startAndFail(commits);
            club.clear("club");
            assertThat(club.snapshot()).isEqualTo(untouched);
        }
        assertThat(commits).isGreaterThan(6);
    }

    @Test
    void constraintAgainstLevelsIsRefusedBeforeAnyWrite() {
        club.run("CREATE CONSTRAINT one FOR (c:Community) REQUIRE (c.itemRun, c.level) IS UNIQUE");
        Set<String> before = club.snapshot();

        assertThatThrownBy(() -> BEFORE.store(club, ALL_LEVELS)).hasMessageContainingAll("'one'", "communityLabel");
        assertThat(club.snapshot()).isEqualTo(before);
    }

    private boolean startAndFail(int commits) {
        BEFORE.store(club, ALL_LEVELS);
        club.failAfter(commits);
        Throwable failure = catchThrowable(() -> AFTER.store(club, ALL_LEVELS));
        club.given = club.database;
        if (failure != null) {
            assertThat(failure).hasMessage("The disk is full");
        }
        return failure != null;
    }

    private static List<Long> counts(WriteOutcome outcome) {
        return List.of(outcome.communitiesCreated(), outcome.communitiesChanged(), outcome.communitiesDeleted());
    }

    /** Each community node as level:id(size)>parent. */
    private String stored() {
        return (String) club.value("""
                MATCH (c:Community) WITH c ORDER BY c.level, c.communityId
                WITH c, COLLECT { MATCH (c)-[:PART_OF]->(p) RETURN p.communityId AS id ORDER BY id } AS parents
                WITH collect(coalesce(toString(c.level), '-') + ':' + c.communityId + '(' + c.size + ')'
                        + reduce(text = '', id IN parents | text + '>' + id)) AS all
                RETURN trim(reduce(text = '', each IN all | text + ' ' + each))""");
    }
}
