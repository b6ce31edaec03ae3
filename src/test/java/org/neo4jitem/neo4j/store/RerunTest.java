package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.neo4j.store.Club.setOf;
import static org.neo4jitem.store.WriteAs.PROPERTY;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;

/** A rerun changes the difference and no more, and leaves nothing stale. */
class RerunTest {
    private static final int[][] THREE = {range(0, 8), range(7, 13), range(13, 17)};

    private final Club club = new Club(24);

    @ParameterizedTest
    @EnumSource
    void sameCoverChangesNothing(WriteAs form) {
        club.write(as(form), THREE);
        Set<String> before = club.snapshot();

        assertThat(club.write(as(form), THREE)).isEqualTo(new WriteReport(0, 0, 0, List.of()));
        assertThat(club.snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    void communitiesThatPersistKeepTheirIdsAndOnlyTheDifferenceIsWritten(WriteAs form) {
        club.write(as(form), THREE);

        // The second grows past the first, the third is gone and a fourth is new.
        WriteReport report = club.write(as(form), range(7, 16), range(0, 7), range(20, 23));

        assertThat(club.read(as(form)))
                .isEqualTo(Map.of(0L, setOf(range(0, 7)), 1L, setOf(range(7, 16)), 3L, setOf(20, 21, 22)));
        assertThat(report.membershipsCreated()).isEqualTo(3 + 3);
        assertThat(report.membershipsDeleted()).isEqualTo(1 + 4);
    }

    @Test
    void strengthsAndSizesAreUpdatedInPlace() {
        club.write(as(RELATIONSHIPS), range(0, 5), range(4, 8));
        String query = "MATCH (:Person {id: 4})-[m]->(c {communityId: 0}) RETURN ";
        Object ids = club.value(query + "[elementId(m), elementId(c)]");

        club.write(as(RELATIONSHIPS), range(1, 5), range(5, 8));

        assertThat(club.value(query + "[elementId(m), elementId(c)]")).isEqualTo(ids);
        assertThat(club.value(query + "[m.strength, c.size]")).isEqualTo(List.of(1.0, 4L));
    }

    @Test
    void propertyIsReorderedWhenOnlyTheStrengthsChange() {
        club.write(as(PROPERTY), range(0, 5), range(4, 8));

        WriteReport report = club.write(as(PROPERTY), range(4, 8), range(0, 5));

        assertThat(report).isEqualTo(new WriteReport(0, 0, 1, List.of()));
        assertThat(club.value("MATCH (p:Person {id: 4}) RETURN p.communityIds")).isEqualTo(List.of(0L, 1L));
    }

    @ParameterizedTest
    @CsvSource({"RELATIONSHIPS, 3", "PROPERTY, 3", "LABELS, 1"})
    void onlyLabelsReuseTheIdOfACommunityThatIsLongGone(WriteAs form, long id) {
        club.write(as(form), THREE);
        club.write(as(form), range(0, 8));
        club.write(as(form), range(0, 8), range(20, 23));

        assertThat(club.read(as(form))).containsOnlyKeys(0L, id);
    }

    @Test
    void otherNamesForTheSameFormKeepTheCommunityNodes() {
        club.write(as(RELATIONSHIPS), THREE);
        Object nodes = club.value("MATCH (c:Community) WITH c ORDER BY c.communityId RETURN collect(elementId(c))");

        club.write(as(RELATIONSHIPS, "club", "X", 4), THREE);

        assertThat(club.value("MATCH (c:CommunityX) WITH c ORDER BY c.communityId RETURN collect(elementId(c))"))
                .isEqualTo(nodes);
        assertThat(club.value("RETURN COUNT { (:Community) } + COUNT { ()-[:MEMBER_OF]->() }"))
                .isEqualTo(0L);
    }

    @Test
    void anyHistoryOfCoversFormsAndNamesEndsInJustTheLastResult() {
        Random random = new Random(1);
        Set<String> untouched = club.snapshot();
        List<WriteSettings> places = new ArrayList<>();
        for (WriteAs form : WriteAs.values()) {
            places.add(as(form, "club", "", 7));
            places.add(as(form, "club", "`) 名\"'", 50));
        }
        int[][] cover = {};
        for (int round = 0; round < 60; round++) {
            WriteSettings settings = places.get(random.nextInt(places.size()));
            club.projected = 12 + random.nextInt(13);
            club.concurrency = 1 + random.nextInt(4);
            cover = drift(cover, random);

            club.write(settings, cover);

            assertThat(club.read(settings).values())
                    .containsExactlyInAnyOrderElementsOf(
                            Arrays.stream(cover).map(Club::setOf).toList());
            places.stream()
                    .filter(other -> !other.equals(settings))
                    .forEach(other -> assertThat(club.read(other)).isEmpty());
            assertThat(club.value("""
                    MATCH (c {itemRun: 'club'})
                    RETURN [count(c), count(CASE c.size WHEN COUNT { (c)--() } THEN 1 END)]"""))
                    .isEqualTo(Collections.nCopies(2, settings.writeAs() == RELATIONSHIPS ? (long) cover.length : 0));
            assertThat(club.write(settings, cover)).isEqualTo(new WriteReport(0, 0, 0, List.of()));
        }
        assertThat(club.clear("club").warnings()).isEmpty();
        assertThat(club.snapshot()).isEqualTo(untouched);
    }

    @ParameterizedTest
    @EnumSource
    void clearRemovesOneNameAndReportsIt(WriteAs form) {
        club.write(as(form, "other", form == RELATIONSHIPS ? "" : "Other", 100), range(2, 9));
        Set<String> before = club.snapshot();
        club.write(as(form), THREE);

        ClearReport report = club.clear("club");

        assertThat(report.membershipsDeleted()).isEqualTo(18);
        assertThat(report.communitiesDeleted()).isEqualTo(form == RELATIONSHIPS ? 3 : 0);
        assertThat(club.snapshot()).isEqualTo(before);
        assertThat(club.clear("club").warnings()).singleElement().asString().contains("No result", "'other'");
    }

    @Test
    void communityNodesAreFoundAgainIfTheRunNodeWasDeleted() {
        Set<String> untouched = club.snapshot();
        club.write(as(RELATIONSHIPS), THREE);
        club.run("MATCH (r:ItemRun) DELETE r");

        assertThat(club.write(as(RELATIONSHIPS), THREE).membershipsCreated()).isZero();

        club.run("MATCH (r:ItemRun) DELETE r");
        assertThat(club.clear("club")).isEqualTo(new ClearReport("club", 18, 3, 0, 2, List.of()));
        assertThat(club.snapshot()).isEqualTo(untouched);
    }

    /** Keeps most communities, with a member more or less, and adds some. */
    private int[][] drift(int[][] cover, Random random) {
        List<int[]> next = new ArrayList<>();
        for (int[] community : cover) {
            if (random.nextInt(4) > 0) {
                next.add(IntStream.concat(
                                Arrays.stream(community)
                                        .filter(member -> member < club.projected && random.nextInt(8) > 0),
                                random.ints(1, 0, club.projected))
                        .distinct()
                        .toArray());
            }
        }
        for (int added = random.nextInt(3); added > 0; added--) {
            next.add(random.ints(6, 0, club.projected).distinct().toArray());
        }
        Collections.shuffle(next, random);
        return next.toArray(int[][]::new);
    }
}
