package org.neo4jitem.released;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import org.neo4jitem.released.Snapshot.Item;
import org.neo4jitem.testing.TestServer;

/** What a release stored opens, whole. */
class StoredResultsTest {
    /** A first call would number these from 0 by falling size. The id 2 was that of a community that is gone. */
    private static final Map<Integer, Set<Integer>> COMMUNITIES =
            Map.of(0, people(0, 6), 1, people(6, 11), 3, people(16, 23), 4, people(23, 27));

    /** The rest of a run node is the plugin's bookkeeping, which a later format may bring up to date. */
    private static final Set<String> LASTING_ON_A_RUN_NODE = Set.of(
            "name",
            "status",
            "nextCommunityId",
            "communityLabels",
            "membershipTypes",
            "labelPrefixes",
            "writeProperties",
            "owner");

    @ParameterizedTest
    @MethodSource("org.neo4jitem.released.Release#all")
    void rerunsChangeNothingAndFinishWhatWasBegun(Release release) {
        Snapshot stored = release.database();
        TestServer server = stored.restore();
        assertThat(Snapshot.of(server)).isEqualTo(stored);

        for (StoredResult result : StoredResult.COMPLETE) {
            assertThat(result.detect(server).asMap())
                    .as(result.name())
                    .containsEntry("membershipsCreated", 0L)
                    .containsEntry("membershipsDeleted", 0L);
            assertThat(result.communities(server)).as(result.name()).isEqualTo(COMMUNITIES);
        }
        assertThat(lasting(Snapshot.of(server), stored)).containsExactlyElementsOf(lasting(stored, stored));

        for (StoredResult result : StoredResult.UNFINISHED_WRITES) {
            assertThat(result.status(server)).as(result.name()).isEqualTo("writing");
            assertThat(result.communities(server)).as(result.name()).isNotEqualTo(COMMUNITIES);
            result.detect(server);
            assertThat(result.status(server)).as(result.name()).isEqualTo("complete");
            assertThat(result.communities(server)).as(result.name()).isEqualTo(COMMUNITIES);
        }
        assertThat(Snapshot.of(server).items()).flatMap(Item::names).noneMatch(label -> label.startsWith("Old_"));

        StoredResult.REFINED.detect(server, Map.of("refine", false));
        assertThat(StoredResult.REFINED.communities(server)).isEqualTo(COMMUNITIES);

        Snapshot settled = Snapshot.of(server);
        StoredResult.COMPLETE.forEach(result -> result.detect(server));
        StoredResult.UNFINISHED_WRITES.forEach(result -> result.detect(server));
        assertThat(Snapshot.of(server)).isEqualTo(settled);

        assertClearingLeavesWhatIsTheUsers(server, stored);
    }

    @ParameterizedTest
    @MethodSource("org.neo4jitem.released.Release#all")
    void clearNeedsNoRerunFirst(Release release) {
        Snapshot stored = release.database();
        TestServer server = stored.restore();
        assertClearingLeavesWhatIsTheUsers(server, stored);
    }

    /** No release listed its relationships, so the first write has to tell them from a user's. */
    @ParameterizedTest
    @MethodSource("org.neo4jitem.released.Release#all")
    void aUsersMembershipOutlivesTheMigration(Release release) {
        TestServer server = release.database().restore();
        server.run("""
                MATCH (p:Person {id: 29}), (c:Community {communityId: 1})
                CREATE (p)-[:MEMBER_OF {strength: 0.9}]->(c)""");

        Record rerun = StoredResult.RELATIONSHIPS.detect(server, Map.of("batchSize", 5));
        assertThat(rerun.asMap()).containsEntry("membershipsCreated", 0L).containsEntry("membershipsDeleted", 0L);
        assertThat(rerun.get("warnings").toString()).contains("cannot be shown to have written");
        server.renumber();
        StoredResult.COMPLETE.forEach(result -> result.clear(server));

        assertThat(StoredResult.RELATIONSHIPS.communities(server)).isEqualTo(Map.of(0, Set.of(0), 1, Set.of(29)));
        assertThat(StoredResult.LABELS.communities(server)).isEmpty();
        assertThat(StoredResult.PROPERTY.communities(server)).isEmpty();
    }

    @Test
    void inFormatThreeAMembershipWithoutLinksIsAUsersEvenWhereTheSizeIsRight() {
        TestServer server = new Release("0.3.0").database().restore();
        server.run("""
                MATCH (p:Person {id: 8})-[m:MEMBER_OF]->(c:Community)
                DELETE m CREATE (p)-[:MEMBER_OF {strength: 0.9}]->(c)""");

        StoredResult.RELATIONSHIPS.clear(server);

        assertThat(StoredResult.RELATIONSHIPS.communities(server)).isEqualTo(Map.of(0, Set.of(0), 1, Set.of(8)));
    }

    private static void assertClearingLeavesWhatIsTheUsers(TestServer server, Snapshot stored) {
        // Only the ledger tells these from the plugin's.
        server.run("MATCH (p:Person {id: 29}) SET p:Community_0:Group_0, p.communityIds = [0], p.groupIds = [0]");

        for (StoredResult result : StoredResult.values()) {
            result.clear(server);
        }

        assertThat(server.run("MATCH (p:Person) WHERE size(labels(p) + keys(p)) > 2 RETURN p"))
                .singleElement()
                .extracting(row -> row.get(0).asNode())
                .satisfies(person -> {
                    assertThat(person.labels()).containsExactlyInAnyOrder("Person", "Community_0", "Group_0");
                    assertThat(person.asMap())
                            .isEqualTo(Map.of("id", 29L, "communityIds", List.of(0L), "groupIds", List.of(0L)));
                });
        Snapshot left = Snapshot.of(server);
        assertThat(places(left, "Person")).isEqualTo(places(stored, "Person"));
        assertThat(places(left, "FRIEND")).isEqualTo(places(stored, "FRIEND"));

        Record attached = server.single("""
                MATCH ({id: 0})-[:MEMBER_OF {since: 2019}]->(:Community:Favourite {topic: 'chess', communityId: 0})
                MATCH (:Note {text: 'disbanded'})-[:ABOUT]->(:Community {communityId: 2})
                MATCH (run {owner: 'sales'})
                RETURN labels(run) + keys(run) AS onRunNode, COUNT { (:!Person) } AS nodes,
                       COUNT { ()-[:!FRIEND]->() } AS relationships""");
        assertThat(attached.asMap()).isEqualTo(Map.of("onRunNode", List.of("owner"), "nodes", 4L, "relationships", 2L));
    }

    /** Everything, but for a run node's bookkeeping and the properties that a later format adds to a community node. */
    private static List<Item> lasting(Snapshot snapshot, Snapshot stored) {
        Set<String> storedKeys = stored.items().stream()
                .filter(StoredResultsTest::isCommunity)
                .flatMap(item -> item.properties().keySet().stream())
                .collect(toSet());
        return snapshot.items().stream()
                .map(item -> {
                    Map<String, String> properties = new HashMap<>(item.properties());
                    if (item.names().contains("ItemRun")) {
                        properties.keySet().retainAll(LASTING_ON_A_RUN_NODE);
                    } else if (isCommunity(item)) {
                        properties.keySet().retainAll(storedKeys);
                    }
                    return item.withProperties(properties);
                })
                .toList();
    }

    private static boolean isCommunity(Item item) {
        return item.properties().containsKey("itemRun");
    }

    private static List<String> places(Snapshot snapshot, String name) {
        return snapshot.items().stream()
                .filter(item -> item.names().contains(name))
                .map(Item::place)
                .toList();
    }

    private static Set<Integer> people(int first, int last) {
        return IntStream.rangeClosed(first, last).boxed().collect(toSet());
    }
}
