package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.neo4j.store.Tree.ALL_LEVELS;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.store.WriteSettings;

/** A community node's caption, time and level, and users' own values under those keys. */
class DetailsTest {
    private static final Tree TWO = new Tree(new int[][] {range(0, 5), range(4, 8)}, new int[] {0, 0});
    private static final Tree GROWN = new Tree(new int[][] {range(0, 5), range(4, 9)});
    private static final WriteSettings ONE_LEVEL = as(RELATIONSHIPS);

    private final Club club = new Club(10);

    @BeforeEach
    void giveNames() {
        club.run("MATCH (p:Person) SET p.name = 'P' + p.id");
    }

    /** Higher numbers have more edges, but only half of person 4 belongs to the first community. */
    @Test
    void captionNamesTheLeadingMembersAtEveryLevel() {
        TWO.store(club, ALL_LEVELS);

        assertThat(values("caption")).containsExactly("P3, P2, P1", "P7, P6, P5", "P7, P6, P5");
    }

    @Test
    void captionFollowsTheNamesWithoutDatingTheCommunity() {
        TWO.store(club, ONE_LEVEL);
        List<Object> times = values("updatedAt");
        club.run("MATCH (p:Person) WHERE p.id >= 3 REMOVE p.name");
        club.run("MATCH (p:Person {id: 3}) SET p.title = 1984");

        assertThat(TWO.store(club, ONE_LEVEL).communitiesChanged()).isZero();
        assertThat(values("caption")).containsExactly("1984, P2, P1", null);
        assertThat(values("updatedAt")).isEqualTo(times);
    }

    @Test
    void usersCaptionStaysUntilItIsRemovedAndOutlivesTheCommunity() {
        TWO.store(club, ONE_LEVEL);
        club.run("MATCH (c:Community) SET c.caption = 'Mine'");
        assertThat(TWO.store(club, ONE_LEVEL)).isEqualTo(WriteOutcome.NOTHING);
        club.run("MATCH (c {communityId: 0}) REMOVE c.caption");

        GROWN.store(club, ONE_LEVEL);
        assertThat(values("caption")).containsExactly("P3, P2, P1", "Mine");

        club.clear("club");
        assertThat(values("caption")).containsExactly("Mine");
    }

    @Test
    void firstFormatStaysUntilAWriteAndThenKeepsUsersValuesEvenIfTheyEqualThePlugins() {
        TWO.store(club, ONE_LEVEL);
        club.run("MATCH (c:Community) REMOVE c.level, c.updatedAt, c.caption, c.itemWritten");
        club.run("MATCH (run:ItemRun) SET run.formatVersion = 1, run.plannedCover = null");
        club.run("MATCH (c {communityId: 1}) SET c.level = 0, c.updatedAt = 'Monday', c.caption = 'P8, P7, P6'");
        Set<String> before = club.snapshot();
        Object lastWrite = club.value("MATCH (run:ItemRun) RETURN run.updatedAt");

        assertThat(TWO.store(club, ONE_LEVEL)).isEqualTo(WriteOutcome.NOTHING);
        assertThat(club.snapshot()).isEqualTo(before);

        assertThat(GROWN.store(club, ONE_LEVEL).report().warnings())
                .singleElement()
                .asString()
                .contains("of yours");
        assertThat(values("updatedAt")).containsExactly(lastWrite, "Monday");
        assertThat(values("caption")).containsExactly("P3, P2, P1", "P8, P7, P6");

        club.clear("club");
        assertThat(club.value("MATCH (c:Community) RETURN c {.level, .updatedAt, .caption}"))
                .isEqualTo(Map.of("level", 0L, "updatedAt", "Monday", "caption", "P8, P7, P6"));
    }

    @Test
    void timeMovesWhenMembersAreExchangedOrDeletedButNotWithALabelOrAnEndedMembership() {
        TWO.store(club, ONE_LEVEL);
        club.run("MATCH (:Person {id: 7})-[m:MEMBER_OF]->() SET m.note = 1");
        Tree exchanged = new Tree(new int[][] {range(0, 5), new int[] {4, 5, 6, 9}});
        assertThat(moved(exchanged, ONE_LEVEL)).containsExactly(false, true);
        assertThat(moved(exchanged, ONE_LEVEL)).containsExactly(false, false);
        assertThat(moved(exchanged, as(RELATIONSHIPS, "club", "X", 4))).containsExactly(false, false);

        club.run("MATCH (p:Person {id: 9}) DETACH DELETE p");
        club.projected = 9;
        assertThat(moved(new Tree(new int[][] {range(0, 5), range(4, 7)}), ONE_LEVEL))
                .containsExactly(false, true);
    }

    @Test
    void detailGivesWayToAConstraint() {
        club.run("CREATE CONSTRAINT named FOR (c:Community) REQUIRE c.caption IS UNIQUE");

        assertThat(TWO.store(club, ALL_LEVELS).report().warnings())
                .singleElement()
                .asString()
                .contains("no caption", "'named'");
        assertThat(values("caption")).containsExactly(null, null, null);
        assertThat(TWO.store(club, ALL_LEVELS).report().batches()).isZero();
    }

    private List<Boolean> moved(Tree tree, WriteSettings settings) {
        List<Object> before = values("updatedAt");
        long changed = tree.store(club, settings).communitiesChanged();
        List<Object> after = values("updatedAt");
        List<Boolean> moved =
                Arrays.asList(!after.get(0).equals(before.get(0)), !after.get(1).equals(before.get(1)));
        assertThat(moved).filteredOn(each -> each).hasSize((int) changed);
        return moved;
    }

    private List<Object> values(String key) {
        return club
                .server
                .run("MATCH (c {itemRun: 'club'}) RETURN c[$key] ORDER BY c.communityId", Map.of("key", key))
                .stream()
                .map(row -> row.get(0).asObject())
                .toList();
    }
}
