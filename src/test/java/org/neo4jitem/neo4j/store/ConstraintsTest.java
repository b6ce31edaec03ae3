package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.ConstraintType;
import org.neo4j.graphdb.schema.PropertyType;
import org.neo4j.graphdb.schema.Schema;
import org.neo4jitem.testing.Altered;

/** A constraint that the write would break is refused before any computing, and no other is. */
class ConstraintsTest {
    private static final int[][] TWO = {range(0, 5), range(4, 8)};
    private static final String UNIQUE_IDS = "CREATE CONSTRAINT mine FOR (c:Community) REQUIRE c.communityId IS UNIQUE";

    private final Club club = new Club(10);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x:Community)      | x.communityId       | (:Community {communityId: 0})   | relationships | communityLabel
            (x:Community)      | x.communityId       | (:Community {communityId: 7.0}) | relationships | communityLabel
            (x:Community)      | (x.itemRun, x.size) | ()                              | relationships | communityLabel
            ()-[x:MEMBER_OF]-()| x.strength          | ()                              | relationships | membershipType
            (x:Person)         | x.communityIds      | ()                              | property      | writeProperty
            (x:Person)         | (x.team, x.communityIds) | ()                         | property      | writeProperty
            (x:Community_1)    | x.team              | ()                              | labels        | labelPrefix
            (x:ItemRun)        | x.name              | (:ItemRun {name: 'refused'})    | labels        | name
            """)
    void refusalNamesTheConstraintAndTheKeyThatAvoidsIt(String on, String keys, String data, String form, String key) {
        createCliques();
        club.run("CREATE " + data);
        club.run("CREATE CONSTRAINT mine FOR " + on + " REQUIRE " + keys + " IS UNIQUE");
        Set<String> before = club.snapshot();

        assertThatThrownBy(() -> detect("name: 'refused', writeAs: '" + form + "'"))
                .hasMessageContainingAll("The constraint 'mine'", "Choose another " + key + ".");

        assertThat(club.snapshot()).isEqualTo(before);
        assertThat(club.server.log())
                .filteredOn(line -> line.contains("'refused': stopped"))
                .last()
                .asString()
                .matches(".* ms( in phase projection)?, peak.*");
        String other = key.equals("name") ? "" : "name: 'refused', ";
        assertThat(detect(other + key + ": 'Other', writeAs: '" + form + "'")).isEqualTo(10L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x:Community)   | x.communityId              | ()                               | relationships
            (x:Community)   | x.communityId              | (:Community {communityId: '0'})  | relationships
            (x:Community)   | x.communityId              | (:Community {communityId: 5000}) | relationships
            (x:Community)   | x.communityId              | (:Community {communityId: 0})    | property
            (x:Community)   | (x.itemRun, x.communityId) | (:Community {communityId: 0})    | relationships
            (x:Community)   | x.title                    | (:Community {communityId: 0})    | relationships
            (x:Company)     | x.communityIds             | (:Company)                       | property
            (x:Person)      | (x.id, x.communityIds)     | ()                               | property
            (x:Community_1) | x.id                       | ()                               | labels
            (x:ItemRun)     | x.name                     | (:ItemRun {name: 'other'})       | labels
            """)
    void constraintThatHoldsIsNoObstacle(String on, String keys, String data, String form) {
        createCliques();
        club.run("CREATE " + data);
        club.run("CREATE CONSTRAINT FOR " + on + " REQUIRE " + keys + " IS UNIQUE");

        assertThat(detect("writeAs: '" + form + "'")).isEqualTo(10L);
        assertThat(detect("writeAs: '" + form + "'")).isEqualTo(0L);
    }

    @Test
    void secondResultUnderTheSameLabelIsRefused() {
        club.run(UNIQUE_IDS);
        club.write(as(RELATIONSHIPS), TWO);
        failIfItComputes();

        assertThatThrownBy(() -> club.write(as(RELATIONSHIPS, "second", "", 4), TWO))
                .hasMessageContainingAll("'mine'", "communityLabel");
    }

    @Test
    void storedResultPassesOverTheIdsThatUsersHaveTakenSince() {
        club.run(UNIQUE_IDS);
        club.write(as(RELATIONSHIPS), range(0, 5));
        club.run("CREATE (:Community {communityId: 1})");

        club.write(as(RELATIONSHIPS), TWO);

        assertThat(club.read(as(RELATIONSHIPS))).containsOnlyKeys(0L, 2L);
    }

    @Test
    void constraintCreatedDuringTheComputingIsRefusedBeforeAnyChange() {
        club.run("CREATE (:Community {communityId: 0})");
        Set<String> before = club.snapshot();
        club.meanwhile = () -> club.run(UNIQUE_IDS);

        assertThatThrownBy(() -> club.write(as(RELATIONSHIPS), TWO)).hasMessageContaining("'mine'");
        assertThat(club.snapshot()).isEqualTo(before);
    }

    /** Only Enterprise Edition can create these, so the schema is a mock. */
    @ParameterizedTest
    @CsvSource({
        "NODE_PROPERTY_EXISTENCE, Community, title, , communityLabel",
        "NODE_PROPERTY_EXISTENCE, Community, size, , ",
        "NODE_KEY, Community, title, , communityLabel",
        "NODE_KEY, Community, communityId, , ",
        "NODE_PROPERTY_TYPE, Community, communityId, STRING, communityLabel",
        "NODE_PROPERTY_TYPE, Community, communityId, INTEGER, ",
        "NODE_PROPERTY_EXISTENCE, ItemRun, owner, , Drop the constraint",
        "RELATIONSHIP_PROPERTY_EXISTENCE, MEMBER_OF, since, , membershipType",
        "RELATIONSHIP_PROPERTY_TYPE, MEMBER_OF, strength, INTEGER, membershipType",
        "RELATIONSHIP_PROPERTY_TYPE, MEMBER_OF, strength, FLOAT, "
    })
    void existenceAndTypesAreCheckedToo(
            ConstraintType kind, String token, String key, PropertyType type, String remedy) {
        pretend(Altered.of(
                ConstraintDefinition.class,
                null,
                Map.of(
                        "getName", none -> "mine",
                        "getConstraintType", none -> kind,
                        "getLabel", none -> Label.label(token),
                        "getRelationshipType", none -> RelationshipType.withName(token),
                        "getPropertyKeys", none -> List.of(key),
                        "getPropertyType", none -> new PropertyType[] {type})));

        if (remedy == null) {
            assertThat(club.write(as(RELATIONSHIPS), TWO).membershipsCreated()).isEqualTo(9);
        } else {
            failIfItComputes();
            assertThatThrownBy(() -> club.write(as(RELATIONSHIPS), TWO)).hasMessageContainingAll("'mine'", remedy);
        }
    }

    private void pretend(ConstraintDefinition constraint) {
        club.given = Altered.of(GraphDatabaseService.class, club.database, Map.of("beginTx", none -> {
            Transaction real = club.database.beginTx();
            Schema schema =
                    Altered.of(Schema.class, real.schema(), Map.of("getConstraints", any -> List.of(constraint)));
            return Altered.of(Transaction.class, real, Map.of("schema", any -> schema));
        }));
    }

    private void failIfItComputes() {
        club.meanwhile = () -> {
            throw new AssertionError("It should be refused before computing");
        };
    }

    private void createCliques() {
        club.run("MATCH (p:Person) SET p.team = p.id / 5");
        club.run("MATCH (a:Person), (b:Person {team: a.team}) WHERE a.id < b.id CREATE (a)-[:KNOWS]->(b)");
    }

    private Object detect(String config) {
        return club.value(
                "CALL item.detect('Person', 'KNOWS', {refine: false, " + config + "}) YIELD membershipsCreated");
    }
}
