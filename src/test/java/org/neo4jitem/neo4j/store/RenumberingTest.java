package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.neo4j.store.Club.setOf;
import static org.neo4jitem.store.WriteAs.PROPERTY;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import org.neo4jitem.released.Snapshot;
import org.neo4jitem.testing.TestServer;

/** Nodes get other ids while the run node keeps its own. That must be told from what users do to their own data. */
class RenumberingTest {
    private static final int[][] TWO = {range(1, 6), range(5, 9)};
    private static final String MOVE_ONE = "MATCH (a:Person {id: 1}), (b:Person {id: 9})"
            + " SET b.communityIds = a.communityIds REMOVE a.communityIds";
    private static final Map<String, String> PLACE_KEYS =
            Map.of("labels", "labelPrefix", "property", "writeProperty", "relationships", "communityLabel");

    private static TestServer copy;

    /** Where a ledger says that it was written. The first release did not say. */
    private enum Origin {
        HERE,
        ELSEWHERE,
        UNSAID
    }

    /** A result on 30 nodes of its own, which follow a gap. With a small one, most marks still fit after the copy. */
    private record Stored(String form, int gap, boolean firstRelease, boolean rerun) {
        String name() {
            return form + gap + firstRelease + rerun + "_";
        }

        Record detect(TestServer server) {
            Map<String, Object> config =
                    Map.of("name", name(), "writeAs", form, PLACE_KEYS.get(form), name(), "refine", false);
            return server.single(
                    "CALL item.detect($label, 'KNOWS', $config)", Map.of("label", "In" + name(), "config", config));
        }
    }

    static Stream<Stored> results() {
        return Stream.of(1, 40)
                .flatMap(gap -> Stream.of("labels", "property", "relationships")
                        .flatMap(form -> IntStream.range(0, 4)
                                .mapToObj(bits -> new Stored(form, gap, bits / 2 == 0, bits % 2 == 0))));
    }

    @BeforeAll
    static void storeAndCompact() {

        try (TestServer source = TestServer.start(builder -> {})) {
            // The run nodes get the lowest ids, as when they take those of deleted nodes.
            results()
                    .forEach(each -> source.run(
                            "CREATE (r:ItemRun {name: $name, formatVersion: 1}) SET r.nodeId = id(r)",
                            Map.of("name", each.name())));
            int gaps = 0;
            for (Stored each : results().toList()) {
                source.run("UNWIND range(1, $count) AS i CREATE (:Old)", Map.of("count", each.gap() - gaps));
                gaps = each.gap();
                source.run(
                        "UNWIND range(0, 29) AS id CREATE (n:$($label) {team: id / 10}) WITH collect(n) AS all"
                                + " UNWIND all AS a UNWIND all AS b WITH a, b WHERE a.team = b.team"
                                + " CREATE (a)-[:KNOWS]->(b)",
                        Map.of("label", "In" + each.name()));
                each.detect(source);
                setOrigin(source, each.name(), each.firstRelease() ? Origin.UNSAID : Origin.HERE);
            }
            source.run("MATCH (n:Old) DELETE n");
            copy = Snapshot.of(source).compacted().restore();
        }
        assertThat(copy.run("MATCH (r:ItemRun) WHERE r.nodeId = id(r) RETURN r"))
                .hasSize(24);
    }

    @ParameterizedTest
    @MethodSource("results")
    void compactedCopyIsRerunAndCleared(Stored stored) {
        if (stored.rerun()) {
            assertThat(stored.detect(copy).asMap())
                    .containsAllEntriesOf(Map.of("membershipsCreated", 0L, "membershipsDeleted", 0L));
        }

        assertThat(copy.single("CALL item.clear($name)", Map.of("name", stored.name()))
                        .asMap())
                .containsAllEntriesOf(Map.of("membershipsDeleted", 30L, "warnings", List.of()));
    }

    @ParameterizedTest
    @EnumSource
    void valuesThatAreAllOnOtherNodesAreThePluginsAndTheLedgerLearnsIt(Origin origin) {
        Club club = written(origin);
        reverse(club);

        assertThat(club.write(as(PROPERTY), range(4, 9), range(1, 5)).warnings())
                .isEmpty();

        club.run("MATCH (p:Person {id: 9}) SET p.communityIds = [0]");
        assertThatThrownBy(() -> club.write(as(PROPERTY), TWO)).hasMessageContaining("did not write");
    }

    @ParameterizedTest
    @EnumSource(names = {"HERE", "UNSAID"})
    void valueThatAUserMovesToAnotherNodeStaysTheUsers(Origin origin) {
        Club club = written(origin);
        club.run(MOVE_ONE);

        assertThat(club.clear("club").warnings()).singleElement().asString().contains("did not write", "1 in all");
        assertThat(club.read(as(PROPERTY))).isEqualTo(Map.of(0L, setOf(9)));
    }

    @Test
    void copyThatKeepsIdsKeepsUsersValuesAndBecomesTheLedgersHome() {
        Club club = written(Origin.ELSEWHERE);
        club.run("MATCH (p:Person {id: 9}) SET p.communityIds = [0]");
        assertThatThrownBy(() -> club.write(as(PROPERTY), TWO)).hasMessageContaining("did not write");
        club.run("MATCH (p:Person {id: 9}) REMOVE p.communityIds");

        assertThat(club.write(as(PROPERTY), TWO)).isEqualTo(new WriteReport(0, 0, 0, List.of()));

        club.run(MOVE_ONE);
        assertThatThrownBy(() -> club.write(as(PROPERTY), TWO)).hasMessageContaining("did not write");
    }

    @Test
    void renumberedCopyKeepsAValueThatTheResultNeverWrote() {
        Club club = written(Origin.ELSEWHERE);
        reverse(club);
        club.run("MATCH (p:Person {id: 9}) SET p.communityIds = [7]");

        assertThat(club.clear("club").membershipsDeleted()).isEqualTo(9);
        assertThat(club.read(as(PROPERTY))).isEqualTo(Map.of(7L, setOf(9)));
    }

    @Test
    void whatWasNoticedOutlivesAFailure() {
        Club club = written(Origin.UNSAID);
        reverse(club);
        AtomicInteger commits = new AtomicInteger();
        club.beforeEachCommit(() -> {
            if (commits.getAndIncrement() > 0) {
                throw new IllegalStateException("The disk is full");
            }
        });
        assertThatThrownBy(() -> club.clear("club")).hasMessage("The disk is full");
        club.given = club.database;
        club.run("MATCH (p:Person {id: 8}) DETACH DELETE p");

        assertThat(club.clear("club").membershipsDeleted()).isEqualTo(8);
    }

    private static Club written(Origin origin) {
        Club club = new Club(10);
        club.write(as(PROPERTY), TWO);
        setOrigin(club.server, "club", origin);
        return club;
    }

    /** Puts the values where they would be if the members' ids had been given out in the opposite order. */
    private static void reverse(Club club) {
        club.run("MATCH (a:Person), (b:Person {id: 9 - a.id}) WITH collect([b, a.communityIds]) AS moves"
                + " UNWIND moves AS move WITH move[0] AS b, move[1] AS ids SET b.communityIds = ids");
    }

    private static void setOrigin(TestServer server, String name, Origin origin) {
        if (origin == Origin.HERE) {
            return;
        }
        Club.rewriteLedger(
                server,
                name,
                (run, marks) -> LongStream.concat(
                        marks.filter(mark -> mark != run.ownMark()),
                        origin == Origin.ELSEWHERE ? LongStream.of(run.ownMark() ^ 1) : LongStream.empty()));
    }
}
